package dev.neo4jsip.proof;

import dev.neo4jsip.graph.Guard;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.function.Supplier;

/**
 * Streams a proof in VeriPB's format 1.2. A rule whose constraint is used later gives its number. A constraint belongs to the level
 * that was set when it was derived, and is forgotten with it.
 */
final class ProofWriter {
    private final Writer out;
    private long constraints;
    private int level;
    // No deeper level has a constraint.
    private int deepest;

    /** Writes a model whole, and begins its proof. */
    static ProofWriter after(OpbWriter.Source source, Writer model, Writer proof, Guard guard) {
        long constraints = OpbWriter.write(source, model, guard);
        try {
            model.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new ProofWriter(proof, constraints);
    }

    private ProofWriter(Writer out, long modelConstraints) {
        this.out = out;
        constraints = modelConstraints;
        line("pseudo-Boolean proof version 1.2");
        line("f " + modelConstraints);
        line("# 0");
    }

    /**
     * Runs what writes the rest of the proof. If that fails, the proof ends in a line that no checker takes, since its steps so
     * far would pass.
     */
    <T> T complete(Supplier<T> steps) {
        try {
            T result = steps.get();
            out.flush();
            return result;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (RuntimeException | Error cutOff) {
            try {
                out.write("\nunfinished\n");
                out.flush();
            } catch (IOException alsoFailed) {
                cutOff.addSuppressed(alsoFailed);
            }
            throw cutOff;
        }
    }

    void level(int next) {
        if (next != level) {
            level = next;
            line("# " + next);
        }
    }

    /** Forgets the constraints of a level and of all deeper ones. */
    void wipe(int from) {
        if (from <= deepest) {
            line("w " + from);
            deepest = from - 1;
        }
    }

    void delete(long constraint) {
        line("del id " + constraint);
    }

    /** By cutting planes, written in reverse Polish notation. */
    long polish(CharSequence steps) {
        return derive("p " + steps);
    }

    /** That some variables are not all true, which unit propagation shows. */
    long notAll(List<String> variables) {
        return notAll(variables, List.of());
    }

    /** The same, unless one of the {@code exceptions} is true. */
    long notAll(List<String> variables, List<String> exceptions) {
        StringBuilder rule = new StringBuilder("u ");
        variables.forEach(variable -> rule.append("1 ~").append(variable).append(' '));
        exceptions.forEach(variable -> rule.append("1 ").append(variable).append(' '));
        return derive(rule.append(">= 1 ;"));
    }

    /** Has a solution checked, and excludes it. The literals must settle the other variables by unit propagation. */
    void solution(List<String> literals) {
        derive("v " + String.join(" ", literals));
    }

    /** Has a solution checked, and asks for a better one from then on. */
    long improvement(List<String> literals) {
        return derive("o " + String.join(" ", literals));
    }

    /** The last step: nothing is left, which unit propagation shows. */
    void contradiction() {
        line("c " + notAll(List.of()));
    }

    private long derive(CharSequence rule) {
        line(rule);
        deepest = Math.max(deepest, level);
        return ++constraints;
    }

    private void line(CharSequence text) {
        try {
            out.append(text).append('\n');
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

package dev.neo4jsip.proof;

import dev.neo4jsip.graph.Guard;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;

/** Writes a model in the OPB format. Its constraints are numbered from 1, in order. */
final class OpbWriter {
    /** About 400 MB of text. */
    static final long MOST_TERMS = 30_000_000;

    private final Writer out;
    private final Guard guard;
    private long constraints;
    private long terms;

    /** A model, which says the same whenever it is asked. */
    interface Source {
        long variables();

        void writeTo(OpbWriter out);
    }

    private OpbWriter(Writer out, Guard guard) {
        this.out = out;
        this.guard = guard;
    }

    /** Gives the number of constraints. A model with too many terms is refused before anything is written. */
    static long write(Source model, Writer out, Guard guard) {
        long variables = model.variables();
        requireAtMost(variables);
        OpbWriter rehearsal = new OpbWriter(Writer.nullWriter(), guard);
        model.writeTo(rehearsal);
        OpbWriter writer = new OpbWriter(out, guard);
        writer.comment("#variable= " + variables + " #constraint= " + rehearsal.constraints);
        model.writeTo(writer);
        return writer.constraints;
    }

    /** Refuses a model that may have so many terms, before memory is taken for it. */
    static void requireAtMost(long terms) {
        if (terms > MOST_TERMS) {
            throw new ModelTooLargeException(MOST_TERMS);
        }
    }

    void comment(String text) {
        put("* " + text + "\n");
    }

    /** Begins the objective, whose terms follow, and then {@link #endObjective}. */
    void minimise() {
        put("min: ");
    }

    void endObjective() {
        put(";\n");
    }

    void plus(String variable) {
        term("1 ", variable);
    }

    void minus(String variable) {
        term("-1 ", variable);
    }

    /** Ends a constraint on the terms since the last. */
    void isAtLeast(int bound) {
        put(">= " + bound + " ;\n");
        guard.checkAtStep((int) constraints++);
    }

    private void term(String coefficient, String variable) {
        requireAtMost(++terms);
        guard.checkAtStep((int) terms);
        put(coefficient);
        put(variable);
        put(" ");
    }

    private void put(String text) {
        try {
            out.write(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

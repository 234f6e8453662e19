package dev.neo4jsip.chem.query;

import dev.neo4jsip.pattern.LabelExpression;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What a query asks of one atom. Parts that labels settle are joined into one {@link Labels}, which is usually all there is. */
public sealed interface AtomTest {
    record Labels(LabelExpression expression) implements AtomTest {}

    /** The atom is the first of an occurrence of another query. */
    record Recursion(Query query) implements AtomTest {}

    /** The atom has a configuration, as {@link Stereo} numbers them. */
    record Winding(int configuration) implements AtomTest {}

    record Not(AtomTest operand) implements AtomTest {}

    record And(AtomTest left, AtomTest right) implements AtomTest {}

    record Or(AtomTest left, AtomTest right) implements AtomTest {}

    static AtomTest constant(boolean passes) {
        AtomTest any = new Labels(LabelExpression.any());
        return passes ? any : not(any);
    }

    static AtomTest not(AtomTest operand) {
        return operand instanceof Labels labels
                ? new Labels(new LabelExpression.Not(labels.expression()))
                : new Not(operand);
    }

    /** Labels go first, since they cost least. */
    static AtomTest and(AtomTest left, AtomTest right) {
        if (right instanceof Labels second) {
            return left instanceof Labels first
                    ? new Labels(LabelExpression.and(List.of(first.expression(), second.expression())))
                    : new And(right, left);
        }
        return new And(left, right);
    }

    static AtomTest or(AtomTest left, AtomTest right) {
        if (right instanceof Labels second) {
            return left instanceof Labels first
                    ? new Labels(either(first.expression(), second.expression()))
                    : new Or(right, left);
        }
        return new Or(left, right);
    }

    /** Labels that every atom which passes has; or, if not {@code passes}, every atom which fails. */
    default LabelExpression labelsIf(boolean passes) {
        if (this instanceof Labels labels) {
            return passes ? labels.expression() : new LabelExpression.Not(labels.expression());
        }
        if (this instanceof Not not) {
            return not.operand().labelsIf(!passes);
        }
        if (this instanceof And and) {
            return join(passes, and.left().labelsIf(passes), and.right().labelsIf(passes));
        }
        if (this instanceof Or or) {
            return join(!passes, or.left().labelsIf(passes), or.right().labelsIf(passes));
        }
        return passes && this instanceof Recursion recursion
                ? recursion.query().pattern().nodes().get(0).labels()
                : LabelExpression.any();
    }

    /** Whether it has a part of a class, outside its recursions. */
    default boolean has(Class<? extends AtomTest> part) {
        return part.isInstance(this)
                || (this instanceof Not not && not.operand().has(part))
                || (this instanceof And and
                        && (and.left().has(part) || and.right().has(part)))
                || (this instanceof Or or && (or.left().has(part) || or.right().has(part)));
    }

    private static LabelExpression join(boolean needsBoth, LabelExpression left, LabelExpression right) {
        return needsBoth ? LabelExpression.and(List.of(left, right)) : either(left, right);
    }

    private static LabelExpression either(LabelExpression left, LabelExpression right) {
        Set<LabelExpression> flat = new HashSet<>();
        for (LabelExpression side : List.of(left, right)) {
            flat.addAll(side instanceof LabelExpression.Or or ? or.operands() : Set.of(side));
        }
        return new LabelExpression.Or(flat);
    }
}

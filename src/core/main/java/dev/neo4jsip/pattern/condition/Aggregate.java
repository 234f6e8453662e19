package dev.neo4jsip.pattern.condition;

/** A function of many rows. It has one operand, or none in {@code count(*)}. */
public record Aggregate(Kind kind, boolean isDistinct) implements Callee {
    public enum Kind {
        COUNT,
        SUM,
        AVG,
        MIN,
        MAX,
        COLLECT
    }

    /** Whether a row that comes twice counts once. */
    public boolean ignoresRepeats() {
        return isDistinct || kind == Kind.MIN || kind == Kind.MAX;
    }

    @Override
    public boolean mayGiveElements() {
        return kind == Kind.MIN || kind == Kind.MAX || kind == Kind.COLLECT;
    }

    public static boolean occursIn(Expression expression) {
        return expression
                .parts()
                .anyMatch(part -> part instanceof Expression.Call call && call.callee() instanceof Aggregate);
    }
}

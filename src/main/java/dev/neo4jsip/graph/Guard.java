package dev.neo4jsip.graph;

/** Lets the owner of a long computation end it. Every phase polls its guard many times a second. */
@FunctionalInterface
public interface Guard {
    /** Never stops anything. */
    Guard NONE = () -> {};

    /** Throws an unchecked exception to end the computation; the exception reaches the caller as it is. */
    void check();

    /** Checks once in every few thousand steps of a loop whose steps are cheap. */
    default void checkAtStep(int step) {
        if ((step & 0xFFF) == 0) {
            check();
        }
    }

    /** A guard that checks this one and then the other. */
    default Guard and(Guard other) {
        return () -> {
            check();
            other.check();
        };
    }
}

package dev.neo4jsip.graph;

/** Lets the owner of a long computation end it. Every phase polls its guard many times a second. */
@FunctionalInterface
public interface Guard {
    /** Never stops anything. */
    Guard NONE = () -> {};

    /** Throws an unchecked exception to end the computation; the exception reaches the caller as it is. */
    void check();

    /** Called before memory is allocated, or with a negative number after it was let go. May throw to refuse. */
    default void reserve(long bytes) {}

    /** Checks once in every few thousand steps of a loop whose steps are cheap. */
    default void checkAtStep(int step) {
        if ((step & 0xFFF) == 0) {
            check();
        }
    }

    /** A guard that checks this one and then the other. Memory is reserved with this one. */
    default Guard and(Guard other) {
        Guard first = this;
        return new Guard() {
            @Override
            public void reserve(long bytes) {
                first.reserve(bytes);
            }

            @Override
            public void check() {
                first.check();

                other.check();
            }
        };
    }
}

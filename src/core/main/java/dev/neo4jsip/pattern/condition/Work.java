package dev.neo4jsip.pattern.condition;

import java.util.function.LongConsumer;

/** Is told what an evaluation is about to take, and may throw. {@link #accept} takes a number of items that are made. */
@FunctionalInterface
public interface Work extends LongConsumer {
    int BYTES_PER_ITEM = 32;

    /** Work that leaves nothing in memory. */
    default void steps(long count) {
        accept(count);
    }

    /** A string of this length is made. */
    default void characters(long count) {
        accept(count * Character.BYTES / BYTES_PER_ITEM);
    }
}

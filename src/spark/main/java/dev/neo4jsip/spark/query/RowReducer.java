package dev.neo4jsip.spark.query;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a limit, a total or a ranking does to one pattern's rows, which it is offered in the order of their graphs. Each
 * partition's rows go through a reducer, and what comes out of all those goes through one more.
 */
interface RowReducer {
    /** The row to hand on now, if any. */
    @Nullable
    Object @Nullable [] offer(@Nullable Object[] row);

    /** Whether no further row could change the result. */
    boolean isFull();

    /** The rows to hand on after the last was offered. */
    List<@Nullable Object[]> finish();
}

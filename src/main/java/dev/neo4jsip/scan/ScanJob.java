package dev.neo4jsip.scan;

import dev.neo4jsip.graph.Guard;
import java.util.function.Function;

/**
 * What an {@link OrderedScan} runs: on which graphs, with which tasks, and for how long.
 *
 * @param batch the most results that are made in one go
 */
record ScanJob<T>(
        GraphSelection graphs,
        Options options,
        OnDeadline onDeadline,
        Guard callerGuard,
        int batch,
        Function<ChunkRunner<T>, GraphTask<T>> tasks) {

    /** What becomes of a scan whose deadline passes. */
    enum OnDeadline {
        FAIL,
        CUT_OFF_THE_REST
    }
}

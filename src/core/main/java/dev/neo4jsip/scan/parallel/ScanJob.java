package dev.neo4jsip.scan.parallel;

import dev.neo4jsip.graph.Guard;
import java.util.function.BooleanSupplier;
import java.util.function.Function;

/**
 * What an {@link OrderedScan} runs: on which graphs, with which tasks, and for how long.
 *
 * @param threads the most threads, the caller's included
 * @param batch the most results that are made in one go
 */
public record ScanJob<T>(
        GraphSelection graphs,
        int threads,
        TimeLimits time,
        Guard callerGuard,
        int batch,
        Function<ChunkRunner<T>, GraphTask<T>> tasks) {
    /**
     * When graphs are cut off.
     *
     * @param isLate whether the whole scan's deadline has passed
     * @param beforeCutOff checked before a graph is cut off; it throws if the scan should fail instead
     * @param graphNanos the most time for one graph, or {@link Long#MAX_VALUE}
     */
    public record TimeLimits(BooleanSupplier isLate, Guard beforeCutOff, long graphNanos) {}
}

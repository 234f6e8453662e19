package dev.neo4jsip.scan;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.scan.parallel.ScanJob;
import dev.neo4jsip.scan.task.CliqueTask;
import java.util.List;

/**
 * Vertices of one graph that are all neighbours, whatever the types and directions.
 *
 * @param optimal false if time ran out before it was shown that no clique is larger
 */
public record Clique(int graph, List<Integer> vertices, boolean optimal) {
    private static final int BATCH = 256;

    /** Each graph's largest clique. Of the options, only the graphs, the time-outs and the concurrency apply. */
    public static Cursor<Clique> largest(GraphSet graphs, Options options, Guard guard) {
        return new ScanCursor<>(new ScanJob<>(
                options.select(graphs),
                options.threads(),
                options.cuttingOffAtDeadline(),
                guard,
                BATCH,
                runner -> new CliqueTask<>(graphs, runner, Clique::new)));
    }
}

package dev.neo4jsip.solver.schedule;

import dev.neo4jsip.solver.Tuning;
import dev.neo4jsip.solver.strategy.Strategy;
import dev.neo4jsip.solver.strategy.Strategy.Inference;
import dev.neo4jsip.solver.strategy.Strategy.NodeOrder;
import dev.neo4jsip.solver.strategy.Strategy.ValueOrder;

/**
 * PathLAD+'s probing search, {@code ProSearch}: one short run in natural order and twenty in random order. They may settle
 * the graph, and they record the {@code info} that oscore uses. Probes are numbered from 1.
 */
final class Probing {
    static final int PROBES = 21;

    // The paper's probes take 10 s and 1 s of an hour's limit. These keep its ratio, at a scale that suits a query.
    private static final long RANDOM_PROBE_WORK = 5_000_000;
    private static final int FIRST_PROBE_FACTOR = 10;
    private static final Strategy FIRST_PROBE =
            new Strategy(Inference.FULL, NodeOrder.SMALLEST, ValueOrder.NATURAL, true);
    private static final Strategy RANDOM_PROBE =
            new Strategy(Inference.FULL, NodeOrder.SMALLEST, ValueOrder.RANDOM, true);

    private final long randomProbeWork;

    /** If it {@code yields}, its probes are short enough for others to take turns with it. */
    Probing(Tuning tuning, boolean yields) {
        randomProbeWork = tuning.scaled(RANDOM_PROBE_WORK / (yields ? 4 : 1));
    }

    Strategy strategy(int probe) {
        return probe == 1 ? FIRST_PROBE : RANDOM_PROBE;
    }

    long budget(int probe) {
        return probe == 1 ? FIRST_PROBE_FACTOR * randomProbeWork : randomProbeWork;
    }
}

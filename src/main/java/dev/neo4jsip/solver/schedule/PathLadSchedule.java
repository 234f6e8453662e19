package dev.neo4jsip.solver.schedule;

import dev.neo4jsip.solver.Tuning;
import dev.neo4jsip.solver.Tuning.Idea;
import dev.neo4jsip.solver.strategy.Strategy;
import dev.neo4jsip.solver.strategy.Strategy.Inference;
import dev.neo4jsip.solver.strategy.Strategy.NodeOrder;
import dev.neo4jsip.solver.strategy.Strategy.ValueOrder;
import java.util.Set;

/** Algorithm 1 of PathLAD+: one probe in natural order, twenty in random order, then the main search. */
public final class PathLadSchedule implements Schedule {
    // The paper's probes take 10 s and 1 s of an hour's limit. These keep its ratio, at a scale that suits a query.
    private static final long RANDOM_PROBE_WORK = 5_000_000;
    private static final int FIRST_PROBE_FACTOR = 10;
    private static final int PROBES = 21;
    private static final Strategy FIRST_PROBE =
            new Strategy(Inference.FULL, NodeOrder.SMALLEST, ValueOrder.NATURAL, true);
    private static final Strategy RANDOM_PROBE =
            new Strategy(Inference.FULL, NodeOrder.SMALLEST, ValueOrder.RANDOM, true);

    private final int probes;
    private final long probeWork;
    private final boolean yields;
    private final Strategy main;
    private int runs;

    /** If it {@code yields}, its runs are short enough for others to take turns with it. */
    public PathLadSchedule(Tuning tuning, Set<Idea> ideas, boolean yields) {
        this.yields = yields;
        probes = ideas.contains(Idea.PROBING) ? PROBES : 0;
        probeWork = tuning.scaled(RANDOM_PROBE_WORK / (yields ? 4 : 1));
        main = new Strategy(
                ideas.contains(Idea.ADAPTIVE_SWITCH) ? Inference.ADAPTIVE : Inference.FULL,
                NodeOrder.SMALLEST,
                ideas.contains(Idea.OSCORE) ? ValueOrder.OSCORE : ValueOrder.NATURAL,
                false);
    }

    @Override
    public void reset() {
        runs = 0;
    }

    @Override
    public Strategy next() {
        runs++;
        return runs > probes ? main : runs == 1 ? FIRST_PROBE : RANDOM_PROBE;
    }

    @Override
    public long budget() {
        if (runs > probes) {
            return yields ? FIRST_PROBE_FACTOR * probeWork * (runs - probes) : UNBOUNDED;
        }
        return runs == 1 ? FIRST_PROBE_FACTOR * probeWork : probeWork;
    }
}

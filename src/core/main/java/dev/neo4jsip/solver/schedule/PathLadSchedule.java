package dev.neo4jsip.solver.schedule;

import dev.neo4jsip.solver.Tuning;
import dev.neo4jsip.solver.Tuning.Idea;
import dev.neo4jsip.solver.strategy.Strategy;
import dev.neo4jsip.solver.strategy.Strategy.Inference;
import dev.neo4jsip.solver.strategy.Strategy.NodeOrder;
import dev.neo4jsip.solver.strategy.Strategy.ValueOrder;
import java.util.Set;

/** Algorithm 1 of PathLAD+: {@link Probing}, then the main search. */
public final class PathLadSchedule implements Schedule {
    private final int probes;
    private final Probing probing;
    private final boolean yields;
    private final Strategy main;
    private int runs;

    /** If it {@code yields}, its runs are short enough for others to take turns with it. */
    public PathLadSchedule(Tuning tuning, Set<Idea> ideas, boolean yields) {
        this.yields = yields;
        probes = ideas.contains(Idea.PROBING) ? Probing.PROBES : 0;
        probing = new Probing(tuning, yields);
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
        return runs > probes ? main : probing.strategy(runs);
    }

    @Override
    public long budget() {
        if (runs > probes) {
            return yields ? probing.budget(1) * (runs - probes) : UNBOUNDED;
        }
        return probing.budget(runs);
    }
}

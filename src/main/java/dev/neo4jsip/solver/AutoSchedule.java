package dev.neo4jsip.solver;

import dev.neo4jsip.solver.model.Model;
import dev.neo4jsip.solver.model.Target;
import dev.neo4jsip.solver.search.Strategy;

/** The cheap start, then PathLAD+. Each stage may spend about what the next one costs to set up. */
final class AutoSchedule implements Schedule {
    // With few nodes strong propagation prunes little, and on a large graph each of its steps is dear.
    private static final int SMALL_PATTERN = 8;
    private static final int LARGE_GRAPH = 20_000;

    private final Model model;
    private final Target target;
    private final Tuning tuning;
    private final Schedule pathLad;
    private int runs;
    private long budget;

    AutoSchedule(Model model, Target target, Tuning tuning) {
        this.model = model;
        this.target = target;
        this.tuning = tuning;
        pathLad = new PathLadSchedule(tuning, true, Strategy.PATHLAD_PLUS);
    }

    @Override
    public void reset() {
        runs = 0;
        pathLad.reset();
    }

    @Override
    public Strategy next() {
        int vertices = target.end() - target.first();
        long filterWork = 2000 + 50L * model.shape.size + vertices + target.slotCount();
        int run = runs++;
        if (run == 0) {
            budget = tuning.scaled(2 * filterWork);
            return Strategy.LAZY;
        }
        if (run == 1) {
            boolean staysLazy = model.shape.size <= SMALL_PATTERN && vertices > LARGE_GRAPH;
            budget = staysLazy ? UNBOUNDED : tuning.scaled(4 * filterWork);
            return Strategy.LAZY;
        }
        Strategy strategy = pathLad.next();
        budget = pathLad.budget();
        return strategy;
    }

    @Override
    public long budget() {
        return budget;
    }
}

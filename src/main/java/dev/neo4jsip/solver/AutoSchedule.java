package dev.neo4jsip.solver;
import dev.neo4jsip.solver.model.Meter;
import java.util.List;

import dev.neo4jsip.solver.model.Model;
import dev.neo4jsip.solver.model.Target;
import dev.neo4jsip.solver.search.Strategy;

/** The cheap start, then PathLAD+ in turns with light restarts. Each stage may spend about what the next one costs to set up. */
final class AutoSchedule implements Schedule {
    // With few nodes strong propagation prunes little, and on a large graph each of its steps is dear.
    private static final int SMALL_PATTERN = 8;
    private static final int LARGE_GRAPH = 20_000;

    private final Model model;
    private final Target target;
    private final Tuning tuning;
    private final Schedule portfolio;
    private int runs;
    private long budget;

    AutoSchedule(Model model, Target target, Meter meter, Tuning tuning) {
        this.model = model;
        this.target = target;
        this.tuning = tuning;
        portfolio = new Portfolio(meter, List.of(
 new Portfolio.Member(new PathLadSchedule(tuning, Strategy.PATHLAD_PLUS, true), 1),
 new Portfolio.Member(new Restarts(Strategy.LIGHT, () -> tuning.scaled(200_000)), 2)));
    }

    @Override
    public void reset() {
        runs = 0;
        
    }

    @Override
    public Strategy next() {
        int vertices = target.end() - target.first();
        long filterWork = 2000 + 50L * model.shape.size + target.estimatedSize();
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
        if (run == 2) { portfolio.reset(); }
Strategy strategy = portfolio.next(); budget = portfolio.budget();
        return strategy;
    }

    @Override
    public long budget() {
        return budget;
    }
}

package dev.neo4jsip.scan;

import dev.neo4jsip.solver.Solver;
import dev.neo4jsip.solver.search.Statistics;
import dev.neo4jsip.solver.search.Step;
import java.util.List;

/** Counts each graph's matches. */
final class CountTask extends SolverTask<Count> {
    private final boolean reportsEveryGraph;
    private long nodesBefore;
    private long failuresBefore;
    private long startedAt;

    /** Unless it reports every graph, it is silent on those that it ruled out without a search. */
    CountTask(Solver solver, boolean reportsEveryGraph) {
        super(solver);
        this.reportsEveryGraph = reportsEveryGraph;
    }

    @Override
    public void start(int next) {
        super.start(next);
        nodesBefore = solver.statistics().nodes;
        failuresBefore = solver.statistics().failures;
        startedAt = reportsEveryGraph ? System.nanoTime() : 0;
    }

    @Override
    public boolean advance(long pauseAt, List<Count> results) {
        Step step = solver.advance(pauseAt);
        if (step == Step.PAUSED) {
            return false;
        }
        if (reportsEveryGraph
                || solver.statistics().nodes > nodesBefore
                || !solver.tally().isZero()) {
            results.add(count(step == Step.EXHAUSTED));
        }
        return true;
    }

    @Override
    public void cutOff(List<Count> results) {
        results.add(count(false));
    }

    private Count count(boolean complete) {
        Statistics statistics = solver.statistics();
        return new Count(
                graph,
                solver.tally().value(),
                complete,
                statistics.nodes - nodesBefore,
                statistics.failures - failuresBefore,
                reportsEveryGraph ? System.nanoTime() - startedAt : 0);
    }
}

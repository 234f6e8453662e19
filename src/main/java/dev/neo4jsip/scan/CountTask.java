package dev.neo4jsip.scan;

import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.solver.Goal;
import dev.neo4jsip.solver.Solver;
import dev.neo4jsip.solver.model.Model;
import dev.neo4jsip.solver.search.Step;
import java.math.BigInteger;
import java.util.List;

/** Counts each graph's matches. */
final class CountTask extends SolverTask<Count> {
    private final boolean reportsEveryGraph;
    private final long limit;
    private long nodesBefore;
    private long failuresBefore;
    private long startedAt;

    /** Unless it reports every graph, it is silent on those that it ruled out without a search. */
    CountTask(Model model, Options options, Guard guard, boolean reportsEveryGraph) {
        super(model, options, Goal.COUNT, guard);
        limit = Math.min(options.limit, options.limitPerGraph);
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
        Step step = step(pauseAt);
        if (step == Step.PAUSED) {
            return false;
        }
        if (reportsEveryGraph
                || team() != null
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

    private Count count(boolean exhausted) {
        long nodes = solver.statistics().nodes - nodesBefore;
        long failures = solver.statistics().failures - failuresBefore;
        BigInteger byTeam = BigInteger.ZERO;
        for (Solver member : teamSolvers()) {
            byTeam = byTeam.add(member.tally().value());
            nodes += member.statistics().nodes;
            failures += member.statistics().failures;
        }
        // A team starts from nothing, so if it was cut off early, the first solver may know more.
        BigInteger matches = byTeam.max(solver.tally().value());
        boolean capped = limit != Options.NONE && matches.compareTo(BigInteger.valueOf(limit)) >= 0;
        return new Count(
                graph,
                capped ? BigInteger.valueOf(limit) : matches,
                exhausted && !capped,
                nodes,
                failures,
                reportsEveryGraph ? System.nanoTime() - startedAt : 0);
    }
}

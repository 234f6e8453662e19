package dev.neo4jsip.scan;

import dev.neo4jsip.scan.SolverTask.Job;
import dev.neo4jsip.solver.counting.Tally;
import dev.neo4jsip.solver.engine.Solver;
import dev.neo4jsip.solver.search.Step;
import java.util.List;

/** Counts each graph's matches. */
final class CountTask extends SolverTask<Count> {
    private final boolean reportsEveryGraph;
    private final long limit;
    private long nodesBefore;
    private long failuresBefore;
    private long startedAt;

    /** Unless it reports every graph, it is silent on those that it ruled out without a search. */
    CountTask(Job job, ChunkRunner<?> lane, boolean reportsEveryGraph) {
        super(job, lane);
        limit = job.options().mostPerGraph();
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
        Tally tally = solver.tally();
        if (team() != null) {
            Tally byTeam = new Tally(limit, reduction);
            for (Solver member : teamSolvers()) {
                byTeam.add(member.tally().visited());
                nodes += member.statistics().nodes;
                failures += member.statistics().failures;
            }
            // A team starts from nothing, so if it was cut off early, the first solver may know more.
            tally = byTeam.visited().compareTo(tally.visited()) > 0 ? byTeam : tally;
        }
        return new Count(
                graph,
                tally.value(),
                exhausted && !tally.reachedLimit(),
                nodes,
                failures,
                reportsEveryGraph ? System.nanoTime() - startedAt : 0);
    }
}

package dev.neo4jsip.scan.task;

import dev.neo4jsip.scan.parallel.ChunkRunner;
import dev.neo4jsip.solver.counting.Tally;
import dev.neo4jsip.solver.engine.Solver;
import dev.neo4jsip.solver.search.Step;
import java.math.BigInteger;
import java.util.List;

/** Counts each graph's matches. */
public final class CountTask<T> extends SolverTask<T> {
    public interface CountFactory<T> {
        T of(int graph, BigInteger matches, boolean complete, long searchNodes, long failures, long nanos);
    }

    private final CountFactory<T> factory;
    private final boolean reportsEveryGraph;
    private final long limit;
    private long nodesBefore;
    private long failuresBefore;
    private long startedAt;

    /** Unless it reports every graph, it is silent on those that it ruled out without a search. */
    public CountTask(SolverJob job, ChunkRunner<?> runner, boolean reportsEveryGraph, CountFactory<T> factory) {
        super(job, runner);
        this.factory = factory;
        limit = job.limit();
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
    public boolean advance(long pauseAt, List<T> results) {
        Step step = step(pauseAt);
        if (step == Step.PAUSED) {
            return false;
        }
        if (reportsEveryGraph
                || hasTeam()
                || solver.statistics().nodes > nodesBefore
                || !solver.tally().isZero()) {
            results.add(count(step == Step.EXHAUSTED));
        }
        return true;
    }

    @Override
    public void cutOff(List<T> results) {
        results.add(count(false));
    }

    private T count(boolean exhausted) {
        long nodes = solver.statistics().nodes - nodesBefore;
        long failures = solver.statistics().failures - failuresBefore;
        Tally tally = solver.tally();
        if (hasTeam()) {
            Tally byTeam = new Tally(limit, reduction);
            byTeam.add(tally.visited());
            for (Solver member : teamSolvers()) {
                byTeam.add(member.tally().visited());
                nodes += member.statistics().nodes;
                failures += member.statistics().failures;
            }
            tally = byTeam;
        }
        return factory.of(
                graph,
                tally.value(),
                exhausted && !tally.reachedLimit(),
                nodes,
                failures,
                reportsEveryGraph ? System.nanoTime() - startedAt : 0);
    }
}

package dev.neo4jsip.scan.task;

import dev.neo4jsip.scan.parallel.ChunkRunner;
import dev.neo4jsip.solver.search.Step;
import java.util.List;

/** Decides whether each graph has a match. */
public final class SearchTask<T> extends SolverTask<T> {
    public interface HitFactory<T> {
        /** {@code found} is false for a graph that ran out of time. */
        T of(int graph, boolean found);
    }

    private final HitFactory<T> factory;

    public SearchTask(SolverJob job, ChunkRunner<?> runner, HitFactory<T> factory) {
        super(job, runner);
        this.factory = factory;
    }

    @Override
    public boolean advance(long pauseAt, List<T> results) {
        Step step = step(pauseAt);
        if (step == Step.MATCH) {
            results.add(factory.of(graph, true));
        }
        return step != Step.PAUSED;
    }

    @Override
    public void cutOff(List<T> results) {
        results.add(factory.of(graph, false));
    }
}

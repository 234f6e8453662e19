package dev.neo4jsip.scan.task;

import dev.neo4jsip.scan.parallel.ChunkRunner;
import dev.neo4jsip.solver.search.Step;
import java.util.List;

/** Decides whether each graph has a match. */
public final class SearchTask<T> extends SolverTask<T> {
    public interface Result<T> {
        /** {@code found} is false for a graph that ran out of time. */
        T of(int graph, boolean found);
    }

    private final Result<T> result;

    public SearchTask(SolverJob job, ChunkRunner<?> runner, Result<T> result) {
        super(job, runner);
        this.result = result;
    }

    @Override
    public boolean advance(long pauseAt, List<T> results) {
        Step step = step(pauseAt);
        if (step == Step.MATCH) {
            results.add(result.of(graph, true));
        }
        return step != Step.PAUSED;
    }

    @Override
    public void cutOff(List<T> results) {
        results.add(result.of(graph, false));
    }
}

package dev.neo4jsip.scan;

import dev.neo4jsip.solver.search.Step;
import java.util.List;

/** Decides whether each graph has a match. */
final class SearchTask extends SolverTask<Hit> {
    SearchTask(Job job, ChunkRunner<?> lane) {
        super(job, lane);
    }

    @Override
    public boolean advance(long pauseAt, List<Hit> results) {
        Step step = step(pauseAt);
        if (step == Step.MATCH) {
            results.add(new Hit(graph, Hit.Status.FOUND));
        }
        return step != Step.PAUSED;
    }

    @Override
    public void cutOff(List<Hit> results) {
        results.add(new Hit(graph, Hit.Status.UNKNOWN));
    }
}

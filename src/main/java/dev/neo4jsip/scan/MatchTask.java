package dev.neo4jsip.scan;

import dev.neo4jsip.scan.SolverTask.Job;
import dev.neo4jsip.solver.engine.Solver;
import dev.neo4jsip.solver.search.Step;
import java.util.List;

/** Lists each graph's matches. */
final class MatchTask extends SolverTask<Match> {

    private final long limitPerGraph;
    private long found;

    MatchTask(Job job, ChunkRunner<?> lane) {
        super(job, lane);
        limitPerGraph = job.options().mostPerGraph();
    }

    @Override
    public void start(int next) {
        super.start(next);
        found = 0;
    }

    @Override
    public boolean advance(long pauseAt, List<Match> results) {
        Step step = step(pauseAt);
        if (step == Step.MATCH) {
            Solver finder = team() == null ? solver : teamSolvers().get(0);
            results.add(new Match(graph, finder.image().clone(), finder.relationships()));

            found++;
        }
        return step == Step.EXHAUSTED || found == limitPerGraph;
    }

    @Override
    public void cutOff(List<Match> results) {
        throw new IllegalStateException("A list of matches cannot say that a graph was cut off");
    }
}

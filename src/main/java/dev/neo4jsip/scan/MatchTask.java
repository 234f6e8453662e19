package dev.neo4jsip.scan;

import dev.neo4jsip.solver.Solver;
import dev.neo4jsip.solver.model.Model;
import dev.neo4jsip.solver.search.Step;
import java.util.List;

/** Lists each graph's matches. */
final class MatchTask extends SolverTask<Match> {
    private final Model model;
    private final long limitPerGraph;
    private long found;

    MatchTask(Solver solver, Model model, long limitPerGraph) {
        super(solver);
        this.model = model;
        this.limitPerGraph = limitPerGraph;
    }

    @Override
    public void start(int next) {
        super.start(next);
        found = 0;
    }

    @Override
    public boolean advance(long pauseAt, List<Match> results) {
        Step step = solver.advance(pauseAt);
        if (step == Step.MATCH) {
            results.add(new Match(graph, solver.image().clone(), model.links.relationshipsOf(solver.image())));
            found++;
        }
        return step == Step.EXHAUSTED || found == limitPerGraph;
    }

    @Override
    public void cutOff(List<Match> results) {
        throw new IllegalStateException("A list of matches cannot say that a graph was cut off");
    }
}

package dev.neo4jsip.scan;

import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.solver.Goal;
import dev.neo4jsip.solver.model.Model;
import dev.neo4jsip.solver.search.Step;
import java.util.List;

/** Lists each graph's matches. */
final class MatchTask extends SolverTask<Match> {

    private final long limitPerGraph;
    private long found;

    MatchTask(Model model, Options options, Guard guard) {
        super(model, options, options.limit == 1 ? Goal.DECIDE : Goal.ENUMERATE, guard);
        limitPerGraph = Math.min(options.limit, options.limitPerGraph);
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
            int[] image = (team() == null ? solver : teamSolvers().get(0)).image();
            results.add(new Match(graph, image.clone(), model.links.relationshipsOf(image)));
            found++;
        }
        return step == Step.EXHAUSTED || found == limitPerGraph;
    }

    @Override
    public void cutOff(List<Match> results) {
        throw new IllegalStateException("A list of matches cannot say that a graph was cut off");
    }
}

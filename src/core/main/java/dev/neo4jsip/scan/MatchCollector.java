package dev.neo4jsip.scan;

import dev.neo4jsip.scan.team.Collector;
import dev.neo4jsip.solver.engine.Solver;
import dev.neo4jsip.solver.model.Model;
import java.util.List;

/** Lists each graph's matches. */
final class MatchCollector implements Collector<Match> {
    private final long limit;
    private int graph;
    private long found;
    private long merged;

    MatchCollector(long limit) {
        this.limit = limit;
    }

    @Override
    public void start(int next) {
        graph = next;
        found = 0;
        merged = 0;
    }

    @Override
    public long wanted() {
        return limit - found;
    }

    @Override
    public boolean keepsOrder() {
        return true;
    }

    /** Few readers want the relationships, so they are left to be looked up, unless conditions have tied them together. */
    @Override
    public void take(Solver solver, List<Match> results) {
        found++;
        Model model = solver.model;
        int[] chosen = model.couplings.tiesRelationships ? solver.relationships() : null;
        results.add(new Match(
                model.pattern,
                graph,
                solver.image().clone(),
                chosen == null ? model.links::relationshipOf : (vertices, r) -> chosen[r]));
    }

    @Override
    public boolean merge(Solver solver) {
        boolean hasMatch = found > merged;
        merged = found;
        return hasMatch;
    }

    @Override
    public boolean finish(boolean wasCutOff, List<Match> results) {
        if (wasCutOff) {
            throw new IllegalStateException("A list of matches cannot say that a graph was cut off");
        }
        return true;
    }
}

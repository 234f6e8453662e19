package dev.neo4jsip.scan;

import dev.neo4jsip.scan.team.Collector;
import dev.neo4jsip.scan.walk.Walk;
import dev.neo4jsip.scan.walk.Walks;
import dev.neo4jsip.solver.engine.Solver;
import java.util.List;

/** Decides whether each graph has a match. */
final class HitCollector implements Collector<Hit>, Walks.Taker<Hit> {
    private int graph;
    private boolean isFound;

    @Override
    public void start(int next) {
        graph = next;
        isFound = false;
    }

    @Override
    public void start(int next, Walk walk) {
        start(next);
    }

    @Override
    public boolean take(Walk walk, List<Hit> results) {
        isFound = true;
        return false;
    }

    @Override
    public long wanted() {
        return isFound ? 0 : 1;
    }

    @Override
    public void take(Solver solver, List<Hit> results) {
        isFound = true;
    }

    @Override
    public boolean merge(Solver solver) {
        return isFound;
    }

    @Override
    public boolean finish(boolean wasCutOff, List<Hit> results) {
        if (isFound || wasCutOff) {
            results.add(new Hit(graph, isFound ? Hit.Status.FOUND : Hit.Status.UNKNOWN));
        }
        return true;
    }
}

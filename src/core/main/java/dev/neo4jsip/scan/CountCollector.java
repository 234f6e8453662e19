package dev.neo4jsip.scan;

import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.scan.team.Collector;
import dev.neo4jsip.solver.counting.Tally;
import dev.neo4jsip.solver.engine.Solver;
import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Counts each graph's matches. Unless it reports every graph, it is silent on those that were ruled out without a search. */
final class CountCollector implements Collector<Count> {
    private final long limit;
    private final boolean reportsEveryGraph;
    // The one that it was forked from, or else itself.
    private final CountCollector owner;
    private int graph;
    private long startedAt;
    private long nodes;
    private long failures;
    private BigInteger found = BigInteger.ZERO;
    // What the solvers of a search have visited. Only their sum stands for a whole number of matches.
    private @Nullable Tally ofSearch;

    CountCollector(long limit, boolean reportsEveryGraph) {
        this(limit, reportsEveryGraph, null);
    }

    private CountCollector(long limit, boolean reportsEveryGraph, @Nullable CountCollector owner) {
        this.limit = limit;
        this.reportsEveryGraph = reportsEveryGraph;
        this.owner = owner == null ? this : owner;
    }

    @Override
    public void start(int next) {
        graph = next;
        startedAt = reportsEveryGraph ? System.nanoTime() : 0;
        nodes = 0;
        failures = 0;
        // Storing a reference costs more than the rest of rejecting a graph.
        if (found.signum() != 0) {
            found = BigInteger.ZERO;
        }
    }

    @Override
    public long wanted() {
        return limit == Options.NONE ? limit : limit - found.longValue();
    }

    @Override
    public Collector<Count> fork(Guard guard) {
        return new CountCollector(limit, reportsEveryGraph, this);
    }

    @Override
    public boolean merge(Solver solver) {
        owner.nodes += solver.nodes();
        owner.failures += solver.failures();
        Tally tally = solver.tally();
        if (owner != this && owner.ofSearch == null) {
            owner.ofSearch = new Tally(owner.wanted(), solver.reduction);
        }
        if (owner.ofSearch != null) {
            owner.ofSearch.add(tally.visited());
            tally = owner.ofSearch;
        }
        if (owner == this && (ofSearch != null || !tally.isZero())) {
            found = found.add(tally.value());
            ofSearch = null;
        }
        return !tally.isZero();
    }

    @Override
    public boolean finish(boolean wasCutOff, List<Count> results) {
        boolean complete = !wasCutOff && wanted() > 0;
        if (reportsEveryGraph || !complete || nodes > 0 || found.signum() > 0) {
            long nanos = reportsEveryGraph ? System.nanoTime() - startedAt : 0;
            results.add(new Count(graph, found, complete, nodes, failures, nanos));
        }
        return true;
    }
}

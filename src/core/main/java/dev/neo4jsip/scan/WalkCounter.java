package dev.neo4jsip.scan;

import dev.neo4jsip.scan.walk.Walk;
import dev.neo4jsip.scan.walk.Walks;
import java.math.BigInteger;
import java.util.List;

/** Counts the matches of a walk, in each graph or share. */
final class WalkCounter implements Walks.Taker<Count> {
    private final long limit;
    private final boolean reportsEveryGraph;
    private int graph;
    private long startedAt;
    private long small;
    private BigInteger large = BigInteger.ZERO;
    private long ways;

    WalkCounter(long limit, boolean reportsEveryGraph) {
        this.limit = limit;
        this.reportsEveryGraph = reportsEveryGraph;
    }

    @Override
    public void start(int next, Walk walk) {
        graph = next;
        startedAt = reportsEveryGraph ? System.nanoTime() : 0;
        small = 0;
        large = BigInteger.ZERO;
        ways = 0;
    }

    @Override
    public boolean take(Walk walk, List<Count> results) {
        long weight = walk.frame.weight;
        ways++;
        if ((weight | (small + weight)) >= 0) {
            small += weight;
        } else {
            large = large.add(walk.frame.exactWeight());
        }
        return !isAtTheLimit();
    }

    private boolean isAtTheLimit() {
        return limit != Options.NONE && (small >= limit || large.signum() > 0);
    }

    @Override
    public boolean finish(boolean wasCutOff, List<Count> results) {
        boolean complete = !wasCutOff && !isAtTheLimit();
        if (reportsEveryGraph || !complete || ways > 0) {
            BigInteger matches = isAtTheLimit() ? BigInteger.valueOf(limit) : large.add(BigInteger.valueOf(small));
            results.add(new Count(
                    graph, matches, complete, ways, 0, reportsEveryGraph ? System.nanoTime() - startedAt : 0));
        }
        return true;
    }
}

package dev.neo4jsip.scan;

import java.math.BigInteger;
import java.util.List;

/** Makes one graph's results out of those of a pattern's expansions. */
abstract class GraphTotal<T> {
    final long limit;
    int graph;
    BigInteger found = BigInteger.ZERO;

    private GraphTotal(long limit) {
        this.limit = limit;
    }

    void start(int next) {
        graph = next;
        found = BigInteger.ZERO;
    }

    /** The matches that are still wanted of the graph. */
    final long wanted() {
        return limit == Options.NONE ? limit : limit - found.longValue();
    }

    abstract void take(T ofExpansion, List<T> results);

    abstract void finish(boolean wasCutOff, List<T> results);

    static final class OfMatches extends GraphTotal<Match> {
        OfMatches(long limit) {
            super(limit);
        }

        @Override
        void take(Match match, List<Match> results) {
            found = found.add(BigInteger.ONE);
            results.add(match);
        }

        @Override
        void finish(boolean wasCutOff, List<Match> results) {
            if (wasCutOff) {
                throw new IllegalStateException("A list of matches cannot say that a graph was cut off");
            }
        }
    }

    static final class OfHits extends GraphTotal<Hit> {
        OfHits() {
            super(1);
        }

        @Override
        void take(Hit hit, List<Hit> results) {
            found = hit.status() == Hit.Status.FOUND ? BigInteger.ONE : found;
        }

        @Override
        void finish(boolean wasCutOff, List<Hit> results) {
            if (found.signum() > 0 || wasCutOff) {
                results.add(new Hit(graph, found.signum() > 0 ? Hit.Status.FOUND : Hit.Status.UNKNOWN));
            }
        }
    }

    static final class OfCounts extends GraphTotal<Count> {
        private final boolean reportsEveryGraph;
        private long nodes;
        private long failures;
        private long startedAt;

        OfCounts(long limit, boolean reportsEveryGraph) {
            super(limit);
            this.reportsEveryGraph = reportsEveryGraph;
        }

        @Override
        void start(int next) {
            super.start(next);
            nodes = 0;
            failures = 0;
            startedAt = reportsEveryGraph ? System.nanoTime() : 0;
        }

        @Override
        void take(Count count, List<Count> results) {
            found = found.add(count.matches());
            nodes += count.searchNodes();
            failures += count.failures();
        }

        @Override
        void finish(boolean wasCutOff, List<Count> results) {
            boolean complete = !wasCutOff && wanted() > 0;
            if (reportsEveryGraph || !complete || nodes > 0 || found.signum() > 0) {
                long nanos = reportsEveryGraph ? System.nanoTime() - startedAt : 0;
                results.add(new Count(graph, found, complete, nodes, failures, nanos));
            }
        }
    }
}

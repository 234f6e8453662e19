package dev.neo4jsip.scan;

import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The most similar graphs so far, shared by all workers. Of equals, the earlier graph wins. */
final class Leaderboard {
    private static final Comparator<CommonSubgraph> BEST_FIRST = ((Comparator<CommonSubgraph>)
                    (a, b) -> Long.compare(b.size() * a.union(), a.size() * b.union()))
            .thenComparingInt(CommonSubgraph::graph);

    private final long places;
    private final TreeSet<CommonSubgraph> leaders = new TreeSet<>(BEST_FIRST);
    private volatile @Nullable CommonSubgraph last;

    Leaderboard(long places) {
        this.places = places;
    }

    synchronized void offer(CommonSubgraph candidate) {
        leaders.add(candidate);
        if (leaders.size() > places) {
            leaders.pollLast();
        }
        if (leaders.size() == places) {
            last = leaders.last();
        }
    }

    /** The largest size that wins no place, for a graph that has {@code nodes} nodes together with the pattern. */
    int floor(int graph, long nodes) {
        CommonSubgraph toBeat = last;
        if (toBeat == null) {
            return 0;
        }
        // size / (nodes - size) > s / u holds exactly if size > s * nodes / (u + s).
        long numerator = toBeat.size() * nodes;
        long denominator = toBeat.union() + toBeat.size();
        boolean winsATie = numerator % denominator == 0 && graph < toBeat.graph();
        return (int) (numerator / denominator) - (winsATie ? 1 : 0);
    }

    synchronized List<CommonSubgraph> ranking() {
        return List.copyOf(leaders);
    }
}

package dev.neo4jsip.scan.task;

import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The most similar graphs so far, shared by all workers. Of equals, the earlier graph wins. */
public final class Leaderboard {
    private static final Comparator<PartialMapping> BEST_FIRST = ((Comparator<PartialMapping>)
                    (a, b) -> Long.compare(b.size * a.union(), a.size * b.union()))
            .thenComparingInt(mapping -> mapping.graph);

    private final long places;
    private final TreeSet<PartialMapping> leaders = new TreeSet<>(BEST_FIRST);
    private final double bar;
    private volatile @Nullable PartialMapping last;

    /** Only graphs whose similarity is above {@code bar} can win a place. */
    public Leaderboard(long places, double bar) {
        this.places = places;
        this.bar = bar;
    }

    synchronized void offer(PartialMapping candidate) {
        if (candidate.similarity() <= bar) {
            return;
        }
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
        PartialMapping toBeat = last;
        if (toBeat == null) {
            return largestSizeWithinTheBar(nodes);
        }

        // size / (nodes - size) > s / u holds exactly if size > s * nodes / (u + s).
        long numerator = toBeat.size * nodes;
        long denominator = toBeat.union() + toBeat.size;
        boolean winsATie = numerator % denominator == 0 && graph < toBeat.graph;
        return (int) (numerator / denominator) - (winsATie ? 1 : 0);
    }

    private int largestSizeWithinTheBar(long nodes) {
        // From above the estimate, which may have been rounded down.
        int size = (int) (bar * (double) nodes / (1 + bar)) + 1;
        while (size > 0 && (double) size / (double) (nodes - size) > bar) {
            size--;
        }
        return size;
    }

    public synchronized List<PartialMapping> ranking() {
        return List.copyOf(leaders);
    }
}

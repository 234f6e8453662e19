package dev.neo4jsip.solver.clique;

import dev.neo4jsip.solver.clique.CliqueSearch.Lists;
import dev.neo4jsip.solver.model.Meter;
import java.util.Arrays;

/**
 * A graph's largest clique. The vertices are peeled off by least remaining degree, and each is searched with only the
 * neighbours peeled after it. So no matrix is wider than the graph's degeneracy, however large the graph.
 */
public final class MaximumClique {
    private final Meter meter;
    private final CliqueLog log;
    private final CliqueSearch search;
    private Lists graph = new Lists(new int[1], new int[0], 0, 0);
    // Both number the vertices from the graph's first.
    private int[] peeled = {};
    private int[] rank = {};
    private int[] degree = {};
    private int[] bucketStart = {};
    private int[] later = {};
    private int[] best = {};
    private int bestSize;
    private int foundSize;
    private int enough;
    private int next;
    private boolean searching;

    public MaximumClique(Meter meter) {
        this(meter, CliqueLog.NONE);
    }

    public MaximumClique(Meter meter, CliqueLog log) {
        this.log = log;
        this.meter = meter;
        search = new CliqueSearch(meter, log);
    }

    /** Looks only for cliques larger than {@code floor}, and stops at one of size {@code sufficient}. */
    public void start(Lists lists, int floor, int sufficient) {
        graph = lists;
        bestSize = floor;
        foundSize = 0;
        enough = sufficient;
        searching = false;
        next = -1;
    }

    /** True when the search is over; false if it paused because the meter reached {@code pauseAt}. */
    public boolean advance(long pauseAt) {
        if (next < 0) {
            peel();
            log.peeled(peeled);
            next = graph.end - graph.first;
        }
        while (searching || (next > 0 && bestSize < enough)) {
            if (meter.work() >= pauseAt) {
                return false;
            }
            if (!searching) {
                searching = open(peeled[--next]);
            }
            if (searching) {
                searching = !search.advance(pauseAt);
                keepIfBetter();
            }
        }
        return true;
    }

    /** The best clique so far; empty if none was larger than the floor. */
    public int[] best() {
        return Arrays.copyOf(best, foundSize);
    }

    private boolean open(int v) {
        int count = 0;
        int vertex = graph.first + v;
        later = meter.fit(later, graph.degree(vertex));
        for (int slot = graph.start[vertex]; slot < graph.start[vertex + 1]; slot++) {
            int w = graph.neighbour[slot] - graph.first;
            if (rank[w] > rank[v]) {
                later[count++] = -rank[w];
            }
        }
        meter.charge(2L + graph.degree(vertex));
        log.choose(vertex);
        if (count < bestSize) {
            log.refute();
            return false;
        }
        Arrays.sort(later, 0, count);
        for (int i = 0; i < count; i++) {
            later[i] = graph.first + peeled[-later[i]];
        }
        search.start(graph, later, count, Math.max(0, bestSize - 1), enough - 1);
        return true;
    }

    private void keepIfBetter() {
        if (search.bestSize() + 1 > bestSize) {
            bestSize = search.bestSize() + 1;
            foundSize = bestSize;
            best = meter.fit(best, bestSize);
            best[0] = graph.first + peeled[next];
            for (int i = 1; i < bestSize; i++) {
                best[i] = search.bestVertex(i - 1);
            }
        }
    }

    /** The core decomposition of Batagelj and Zaversnik, in linear time. */
    private void peel() {
        int size = graph.end - graph.first;
        peeled = meter.fit(peeled, size);
        rank = meter.fit(rank, size);
        degree = meter.fit(degree, size);
        bucketStart = meter.filled(bucketStart, size + 2L, 0);
        for (int v = 0; v < size; v++) {
            degree[v] = graph.degree(graph.first + v);
            bucketStart[degree[v]]++;
        }
        for (int d = 1; d <= size; d++) {
            bucketStart[d] += bucketStart[d - 1];
        }
        for (int v = 0; v < size; v++) {
            rank[v] = --bucketStart[degree[v]];
            peeled[rank[v]] = v;
        }
        for (int i = 0; i < size; i++) {
            int vertex = graph.first + peeled[i];
            for (int slot = graph.start[vertex]; slot < graph.start[vertex + 1]; slot++) {
                int w = graph.neighbour[slot] - graph.first;
                if (degree[w] > degree[peeled[i]]) {
                    int front = bucketStart[degree[w]--]++;
                    peeled[rank[w]] = peeled[front];
                    rank[peeled[front]] = rank[w];
                    peeled[front] = w;
                    rank[w] = front;
                }
            }
            meter.charge(2 + 2L * graph.degree(vertex));
        }
    }
}

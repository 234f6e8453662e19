package dev.neo4jsip.solver.propagators;

import dev.neo4jsip.solver.clique.CliqueLog;
import dev.neo4jsip.solver.clique.CliqueSearch;
import dev.neo4jsip.solver.clique.CliqueSearch.Lists;
import dev.neo4jsip.solver.domains.CompactGraph;
import dev.neo4jsip.solver.domains.Domains;
import dev.neo4jsip.solver.model.Meter;
import dev.neo4jsip.solver.model.Shape;
import java.util.Arrays;

/**
 * Clique neighbourhood filtering (Kraiczy and McCreesh, 2021): a value lies in a clique at least as large as any that the
 * node lies in. Valid under any injectivity, except for a homomorphism into a target with loops; directions are ignored.
 *
 * <p>As in the paper, a clique that is found is remembered for all its vertices, and a search stops at the largest size
 * that matters. A search that takes too long is abandoned, and then prunes nothing.
 */
public final class CliqueFilter {
    private static final int LARGEST_NEIGHBOURHOOD = 2048;
    private static final long WORK_PER_SEARCH = 2_000_000;
    private static final int SMALLEST_TELLING_CLIQUE = 3;

    private final CompactGraph graph;
    private final Domains domains;
    private final Meter meter;
    private final CliqueSearch search;
    private final Lists patternLists;
    private final int[] needed;
    private int[] neighbourhood = {};
    private int[] known = {};
    private int[] wanted = {};
    private int[] listed = {};

    public CliqueFilter(Shape shape, CompactGraph graph, Domains domains, Meter meter) {
        this.graph = graph;
        this.domains = domains;
        this.meter = meter;
        search = new CliqueSearch(meter, CliqueLog.NONE);
        needed = new int[shape.size];
        patternLists = listsOf(shape);
    }

    /** Filters the root domains, giving up on further values after about {@code budget}. False if a domain empties. */
    public boolean filter(long budget) {
        Arrays.fill(needed, 0);
        long giveUpAt = meter.work() + budget / 2;
        for (int u = 0; u < needed.length && meter.work() < giveUpAt; u++) {
            grow(patternLists, u, needed, Integer.MAX_VALUE);
        }
        wanted = meter.filled(wanted, graph.size(), 0);
        known = meter.filled(known, graph.size(), 0);
        listed = meter.fit(listed, graph.size());
        for (int u = 0; u < needed.length; u++) {
            for (int i = needed[u] < SMALLEST_TELLING_CLIQUE ? -1 : domains.list(u, listed, 0) - 1; i >= 0; i--) {
                wanted[listed[i]] = Math.max(wanted[listed[i]], needed[u]);
            }
            meter.charge(domains.size(u));
        }
        giveUpAt = meter.work() + budget;
        Lists lists = new Lists(graph.start, graph.neighbour, 0, graph.size());
        for (int value = 0; value < graph.size() && meter.work() < giveUpAt; value++) {
            if (known[value] < wanted[value]
                    && grow(lists, value, known, wanted[value])
                    && !removeWhereTooSmall(value)) {
                return false;
            }
        }
        return true;
    }

    private boolean removeWhereTooSmall(int value) {
        for (int u = 0; u < needed.length; u++) {
            if (needed[u] > known[value] && !domains.remove(u, value, 0)) {
                return false;
            }
        }
        return true;
    }

    /** Raises the known clique sizes by searching around a vertex. True if its own is now exact or sufficient. */
    private boolean grow(Lists lists, int v, int[] sizes, int sufficient) {
        neighbourhood = meter.fit(neighbourhood, lists.degree(v));
        int count = lists.copyNeighbours(v, neighbourhood);
        if (count > LARGEST_NEIGHBOURHOOD) {
            return false;
        }
        int floor = Math.max(0, sizes[v] - 1);
        search.start(lists, neighbourhood, count, floor, sufficient - 1);
        boolean finished = search.advance(meter.work() + WORK_PER_SEARCH);
        sizes[v] = search.bestSize() + 1;
        for (int i = 0; search.bestSize() > floor && i < search.bestSize(); i++) {
            sizes[search.bestVertex(i)] = Math.max(sizes[search.bestVertex(i)], sizes[v]);
        }
        return finished;
    }

    private static Lists listsOf(Shape shape) {
        int[] start = new int[shape.size + 1];
        for (int u = 0; u < shape.size; u++) {
            start[u + 1] = start[u] + shape.degree(u);
        }
        int[] neighbour = new int[start[shape.size]];
        for (int u = 0; u < shape.size; u++) {
            System.arraycopy(shape.neighbours[u], 0, neighbour, start[u], shape.degree(u));
        }
        return new Lists(start, neighbour, 0, shape.size);
    }
}

package dev.neo4jsip.solver.lazy;

import dev.neo4jsip.graph.Adjacency;
import dev.neo4jsip.solver.domains.Assignment;
import dev.neo4jsip.solver.domains.Bits;
import dev.neo4jsip.solver.model.Link;
import dev.neo4jsip.solver.model.Meter;
import dev.neo4jsip.solver.model.Model;
import dev.neo4jsip.solver.model.Target;
import dev.neo4jsip.solver.search.Branches;
import dev.neo4jsip.solver.search.Search;
import java.util.Arrays;

/**
 * Closes rings around a bound node from both sides. A node two steps away, with two neighbours that have lists, gets as its
 * own list the vertices next to both. That reads two hops each way where the search would walk three. Valid for all rules.
 */
final class RingCloser {
    // Where one side is this much wider, walking from the other and leaping through the hubs is cheaper.
    private static final int MOST_LOPSIDED = 64;
    // Among so many paths a first match tends to come before they could all be read.
    private static final int MOST_SLOTS_FOR_ONE_MATCH = 1 << 10;
    private static final int BITS_PER_SLOT = 16;

    private final Model model;
    private final Target target;
    private final Adjacency adjacency;
    private final Assignment assignment;
    private final Branches branches;
    private final Meter meter;
    private final NeighbourLists lists;
    private final long mostSlots;
    // A bit for the low bits of each vertex reached from the first side. A collision only leaves a list longer.
    private long[] reached = {};
    private int mask;
    private int[] met = {};

    RingCloser(Model model, Target target, Search search, NeighbourLists lists, boolean oneMatchIsEnough) {
        this.model = model;
        this.target = target;
        this.lists = lists;
        adjacency = model.graphs.adjacency();
        assignment = search.assignment;
        branches = search.branches;
        meter = search.meter;
        mostSlots = oneMatchIsEnough ? MOST_SLOTS_FOR_ONE_MATCH : Long.MAX_VALUE;
    }

    /** After the neighbours of {@code u} were restricted. False if a ring cannot close; the lists then have the blame. */
    boolean closeAround(int u) {
        for (int near : model.shape.neighbours[u]) {
            if (!assignment.isFree(near)) {
                continue;
            }
            meter.charge(model.shape.degree(near));
            for (int far : model.shape.neighbours[near]) {
                if (assignment.isFree(far) && !lists.isMade(far) && !closeAt(far, near)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Pairs {@code near} with the next such neighbour, so that each pair is weighed once. */
    private boolean closeAt(int far, int near) {
        meter.charge(model.shape.degree(far));
        for (int other : model.shape.neighbours[far]) {
            if (other > near && assignment.isFree(other) && lists.isMade(other)) {
                long nearSlots = slotsAround(near);
                long otherSlots = slotsAround(other);
                long fewer = Math.min(nearSlots, otherSlots);
                long more = Math.max(nearSlots, otherSlots);
                if (more > MOST_LOPSIDED * fewer || more + fewer > mostSlots) {
                    return true;
                }
                mark(nearSlots == fewer ? near : other, far, fewer);
                int count = meet(nearSlots == fewer ? other : near, far);
                return lists.makeFrom(far, met, count, lists.reason[near] | lists.reason[other]);
            }
        }
        return true;
    }

    private long slotsAround(int u) {
        long slots = 0;
        for (int i = lists.start[u]; i < lists.end[u]; i++) {
            slots += adjacency.degree(branches.values[i]);
        }
        meter.charge(lists.end[u] - lists.start[u]);
        return slots;
    }

    private void mark(int side, int far, long slots) {
        long wanted = Math.min(BITS_PER_SLOT * slots, target.end() - target.first());
        mask = (int) (2 * Long.highestOneBit(Math.max(Long.SIZE - 1, wanted)) - 1);
        reached = meter.cleared(reached, mask / Long.SIZE + 1);
        Link link = linkBetween(side, far);
        for (int i = lists.start[side]; i < lists.end[side]; i++) {
            int vertex = branches.values[i];
            for (int slot = adjacency.start[vertex], end = adjacency.start[vertex + 1]; slot < end; slot++) {
                if (link.accepts(slot)) {
                    Bits.set(reached, 0, bitOf(adjacency.neighbour[slot]));
                }
            }
            meter.charge(6L + adjacency.degree(vertex));
        }
    }

    /** Lists the marked vertices next to a side, ascending and with repeats, and returns how many there are. */
    private int meet(int side, int far) {
        Link link = linkBetween(side, far);
        int from = target.rangeStart(far);
        int to = target.rangeEnd(far);
        int count = 0;
        for (int i = lists.start[side]; i < lists.end[side]; i++) {
            int vertex = branches.values[i];
            for (int slot = adjacency.start[vertex], end = adjacency.start[vertex + 1]; slot < end; slot++) {
                int v = adjacency.neighbour[slot];
                if (Bits.has(reached, 0, bitOf(v)) && v >= from && v < to && link.accepts(slot)) {
                    met = meter.fit(met, count + 1L);
                    met[count++] = v;
                    // Where no two vertices share a bit, this spares the repeats.
                    if (mask >= target.end() - target.first()) {
                        Bits.clear(reached, 0, bitOf(v));
                    }
                }
            }
            meter.charge(6L + adjacency.degree(vertex));
        }
        Arrays.sort(met, 0, count);
        meter.charge(8L * count);
        return count;
    }

    /** Counted within the graph, so that the work does not depend on where in a collection it lies. */
    private int bitOf(int vertex) {
        return (vertex - target.first()) & mask;
    }

    private Link linkBetween(int u, int w) {
        return model.links.of[u][model.shape.position(u, w)];
    }
}

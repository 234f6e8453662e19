package dev.neo4jsip.solver.lazy;

import dev.neo4jsip.graph.Adjacency;
import dev.neo4jsip.solver.domains.Assignment;
import dev.neo4jsip.solver.domains.Candidates;
import dev.neo4jsip.solver.model.Link;
import dev.neo4jsip.solver.model.Meter;
import dev.neo4jsip.solver.model.Model;
import dev.neo4jsip.solver.model.Target;
import dev.neo4jsip.solver.search.Branches;
import dev.neo4jsip.solver.search.Search;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Reversible domains as ascending lists of vertices. A node has no list until a neighbour is assigned, so the cost follows
 * the neighbourhoods that the search visits and not the size of the graph. The lists are stacked in {@link Branches}.
 */
final class NeighbourLists {
    private static final int UNMADE = -1;

    final int[] start;
    final int[] end;
    /** The depths whose assignments shaped each list. */
    final long[] reason;

    private final Target target;
    private final Adjacency adjacency;
    private final Assignment assignment;
    private final Branches branches;
    private final TakenVertices takenVertices;
    private final Meter meter;
    private final boolean injective;
    private final int[] topMarks;
    private final int[] trailMarks;
    // At most one entry for each pattern edge, which narrows only its later end, and one for a list made ahead.
    private final int[] trailNode;
    private final long[] trailRange;
    private final long[] trailReason;
    private final Frontier frontier;
    private @Nullable Candidates candidates;
    private int trailSize;
    private int top;
    private long blame;

    NeighbourLists(Model model, Target target, Search search, TakenVertices takenVertices, Frontier frontier) {
        this.target = target;
        this.takenVertices = takenVertices;
        this.frontier = frontier;
        adjacency = model.graphs.adjacency();
        assignment = search.assignment;
        branches = search.branches;
        meter = search.meter;
        injective = model.valid.allDifferent();
        int nodes = model.shape.size;
        start = new int[nodes];
        end = new int[nodes];
        reason = new long[nodes];
        topMarks = new int[nodes];
        trailMarks = new int[nodes];
        int entries = nodes + model.pattern.relationships().size();
        trailNode = new int[entries];
        trailRange = new long[entries];
        trailReason = new long[entries];
        Arrays.fill(start, UNMADE);
    }

    /** Drops every list. From here on, lists hold only {@code allowed} vertices, if that is given. */
    void reset(@Nullable Candidates allowed) {
        restore(0);
        top = 0;
        candidates = allowed;
    }

    void mark(int depth) {
        topMarks[depth] = top;
        trailMarks[depth] = trailSize;
    }

    void undo(int depth) {
        restore(trailMarks[depth]);
        top = topMarks[depth];
    }

    /** After a failure: the depths that left the list empty. */
    long blame() {
        return blame;
    }

    /** Makes the list of a node with no assigned neighbour. False if it is empty. */
    boolean makeRoot(int u) {
        int range = target.mostCandidates(u);
        int[] values = room(range);
        meter.charge(4L + range / 2);
        return replace(
                u, candidates == null ? target.listAdmitted(u, values, top) : candidates.list(u, values, top), 0);
    }

    /**
     * Restricts {@code u} to what {@code link} allows next to {@code vertex}. False if nothing is left. A new list starts
     * above the image of the node {@code below}, unless that is -1.
     */
    boolean restrict(int u, int vertex, Link link, long cause, int below) {
        return start[u] == UNMADE ? make(u, vertex, link, cause, below) : narrow(u, vertex, link, cause);
    }

    /** Gives a node without a list those of some ascending vertices that it admits. False if there are none. */
    boolean makeFrom(int u, int[] vertices, int count, long causes) {
        int[] values = room(count);
        int next = top;
        for (int i = 0; i < count; i++) {
            int v = vertices[i];
            boolean isNew = i == 0 || v != vertices[i - 1];
            if (isNew && (candidates == null ? target.admits(u, v) : candidates.has(u, v))) {
                values[next++] = v;
            }
        }
        meter.charge(6 + 2L * count);
        return replace(u, next, causes);
    }

    boolean isMade(int u) {
        return start[u] != UNMADE;
    }

    /** Stacks a copy of some values, for the caller to reorder, and returns where it starts. */
    int copy(int from, int length) {
        int[] values = room(length);
        System.arraycopy(values, from, values, top, length);
        top += length;
        return top - length;
    }

    private boolean make(int u, int vertex, Link link, long cause, int below) {
        int from = below < 0 ? target.rangeStart(u) : Math.max(target.rangeStart(u), assignment.image[below] + 1);
        int[] neighbour = adjacency.neighbour;
        int lastSlot = adjacency.start[vertex + 1];
        int firstSlot = Adjacency.seek(neighbour, adjacency.start[vertex], lastSlot, from);
        int rangeEnd = target.rangeEnd(u);
        int[] values = room(lastSlot - firstSlot);
        int next = top;
        long causes = below < 0 ? cause : cause | assignment.blame(below);
        boolean takesAll = target.admitsNearlyAll(u);
        int slot = firstSlot;
        for (; slot < lastSlot && neighbour[slot] < rangeEnd; slot++) {
            int v = neighbour[slot];
            if ((candidates == null ? takesAll || target.admits(u, v) : candidates.has(u, v)) && link.accepts(slot)) {
                int occupant = injective ? takenVertices.first(v) : TakenVertices.NONE;
                if (occupant == TakenVertices.NONE) {
                    values[next++] = v;
                } else {
                    causes |= 1L << occupant;
                }
            }
        }
        meter.charge(6 + 2L * (slot - firstSlot));
        return replace(u, next, causes);
    }

    /** Intersects by leaping in whichever list is behind, so a hub costs a search and not a scan. */
    private boolean narrow(int u, int vertex, Link link, long cause) {
        int[] neighbour = adjacency.neighbour;
        int slot = adjacency.start[vertex];
        int lastSlot = adjacency.start[vertex + 1];
        int at = start[u];
        int last = end[u];
        int[] values = room(last - at);
        int next = top;
        boolean leaps = lastSlot - slot > 8 * (last - at) || last - at > 8 * (lastSlot - slot);
        int steps = 0;
        for (; at < last && slot < lastSlot; steps++) {
            int v = values[at];
            int adjacent = neighbour[slot];
            if (v == adjacent) {
                if (link.accepts(slot)) {
                    values[next++] = v;
                }
                at++;
                slot++;
            } else if (!leaps) {
                int behind = (v - adjacent) >>> 31;
                at += behind;
                slot += 1 - behind;
            } else if (v < adjacent) {
                at = values[Math.min(at + 1, last - 1)] >= adjacent
                        ? at + 1
                        : Adjacency.seek(values, at, last, adjacent);
            } else {
                slot = Adjacency.seek(neighbour, slot + 1, lastSlot, v);
            }
        }
        meter.charge(6L + (leaps ? 6L * steps : steps));
        return next - top == last - start[u] || replace(u, next, reason[u] | cause);
    }

    /** Makes the values from the top of the stack up to {@code newEnd} the list of {@code u}. */
    private boolean replace(int u, int newEnd, long causes) {
        if (newEnd == top) {
            blame = causes;
            return false;
        }
        trailNode[trailSize] = u;
        trailRange[trailSize] = (long) start[u] << 32 | end[u];
        trailReason[trailSize++] = reason[u];
        start[u] = top;
        end[u] = newEnd;
        reason[u] = causes;
        top = newEnd;
        frontier.add(u);
        return true;
    }

    private void restore(int mark) {
        while (trailSize > mark) {
            int u = trailNode[--trailSize];
            start[u] = (int) (trailRange[trailSize] >> 32);
            end[u] = (int) trailRange[trailSize];
            reason[u] = trailReason[trailSize];
            if (start[u] == UNMADE) {
                frontier.remove(u);
            }
        }
    }

    private int[] room(int length) {
        if (branches.values.length - top < length) {
            branches.values = meter.fit(branches.values, (long) top + length);
        }
        return branches.values;
    }
}

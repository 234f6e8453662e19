package dev.neo4jsip.solver.propagators;

import dev.neo4jsip.solver.domains.AdjacencyRows;
import dev.neo4jsip.solver.domains.CompactGraph;
import dev.neo4jsip.solver.domains.Domains;
import dev.neo4jsip.solver.model.Link;
import dev.neo4jsip.solver.model.Meter;
import dev.neo4jsip.solver.model.Model;

/**
 * Matches a node's neighbours to different neighbours of a value, repairing the matching kept from last time.
 *
 * <p>Kept matchings are hints that are checked before use. So they need no trail, and when there are too many pairs to
 * keep one for each, pairs can share the space.
 */
final class NeighbourhoodMatcher {
    private static final int MOST_HINTS = 1 << 23;

    private final Model model;
    private final CompactGraph graph;
    private final Domains domains;
    private final Meter meter;
    private final Triangles triangles;
    private final long[] firstHint;
    // The search for an augmenting path, over positions in the node's list of neighbours.
    private final int[] queue;
    private final int[] cameFrom;
    private final long[] visitedIn;
    private final int[] unmatched;
    private long search;

    // For each of the node's neighbours, a position in the value's list.
    private int[] hints = {};
    private int hintMask;
    // By position in the value's list: who holds it, valid if it was taken in the current check.
    private int[] holder = {};
    private long[] takenIn = {};
    private long check;
    private int node;
    private int checkedValue;

    NeighbourhoodMatcher(Model model, CompactGraph graph, AdjacencyRows rows, Domains domains, Meter meter) {
        triangles = new Triangles(model.shape, graph, rows, meter);
        this.model = model;
        this.graph = graph;
        this.domains = domains;
        this.meter = meter;
        int nodes = model.shape.size;
        firstHint = new long[nodes];
        queue = new int[nodes];
        cameFrom = new int[nodes];
        visitedIn = new long[nodes];
        unmatched = new int[nodes];
    }

    void reset() {
        triangles.reset();
        long total = 0;
        for (int u = 0; u < firstHint.length; u++) {
            firstHint[u] = total;
            total += (long) model.shape.degree(u) * graph.size();
        }
        hintMask = Integer.highestOneBit((int) Math.min(MOST_HINTS, 2 * total + 1)) - 1;
        hints = meter.filled(hints, hintMask + 1L + firstHint.length, 0);
        holder = meter.fit(holder, graph.size());
        takenIn = meter.fit(takenIn, graph.size());
    }

    void turnTo(int u) {
        node = u;
    }

    boolean covers(int value) {
        int[] neighbours = model.shape.neighbours[node];
        int degree = graph.degree(value);
        if (degree < neighbours.length) {
            return false;
        }
        int at = (int) (firstHint[node] + (long) value * neighbours.length) & hintMask;
        int firstEdge = graph.start[value];
        int missing = 0;
        check++;
        checkedValue = value;
        for (int i = 0; i < neighbours.length; i++) {
            int position = hints[at + i];
            if (position < degree && takenIn[position] != check && allows(i, firstEdge + position)) {
                takenIn[position] = check;
                holder[position] = i;
            } else {
                unmatched[missing++] = i;
            }
        }
        meter.charge(4 + 3L * neighbours.length);
        for (int i = 0; i < missing; i++) {
            if (!augment(unmatched[i], at, firstEdge, degree)) {
                return false;
            }
        }
        return true;
    }

    private boolean allows(int neighbourIndex, int edge) {
        Link link = model.links.of[node][neighbourIndex];
        return domains.has(model.shape.neighbours[node][neighbourIndex], graph.neighbour[edge])
                && triangles.suffice(node, neighbourIndex, checkedValue, edge)
                && (link.acceptsAll || link.accepts(graph.slot[edge]));
    }

    private boolean augment(int root, int at, int firstEdge, int degree) {
        visitedIn[root] = ++search;
        queue[0] = root;
        int queued = 1;
        for (int head = 0; head < queued; head++) {
            int i = queue[head];
            // Each neighbour starts at its own place, so that they do not all compete for the first few values.
            int position = (int) ((long) i * degree / model.shape.degree(node));
            for (int step = 0; step < degree; step++, position = position + 1 == degree ? 0 : position + 1) {
                boolean taken = takenIn[position] == check;
                if ((taken && visitedIn[holder[position]] == search) || !allows(i, firstEdge + position)) {
                    continue;
                }
                if (!taken) {
                    takenIn[position] = check;
                    shiftAlongPath(root, i, position, at);
                    meter.charge(2L * step);
                    return true;
                }
                visitedIn[holder[position]] = search;
                cameFrom[holder[position]] = i;
                queue[queued++] = holder[position];
            }
            meter.charge(2L * degree);
        }
        return false;
    }

    private void shiftAlongPath(int root, int last, int freePosition, int at) {
        int position = freePosition;
        for (int i = last; ; i = cameFrom[i]) {
            int vacated = hints[at + i];
            hints[at + i] = position;
            holder[position] = i;
            if (i == root) {
                return;
            }
            position = vacated;
        }
    }
}

package dev.neo4jsip.solver.domains;

import dev.neo4jsip.graph.Adjacency;
import dev.neo4jsip.solver.model.Link;
import dev.neo4jsip.solver.model.Meter;
import dev.neo4jsip.solver.model.Model;
import dev.neo4jsip.solver.model.Target;

/**
 * Whether a vertex has a different neighbour for each of some pattern nodes, among their {@link Candidates} (GraphQL's
 * refinement: He and Singh, 2008). Where labels are few, this peels off the trees onto which a pattern could only fold. Valid
 * where a node's neighbours are kept apart.
 */
final class DistinctNeighbours {
    static final int MOST_RIVALS = Long.SIZE;

    private final Model model;
    private final Target target;
    private final Candidates candidates;
    private final Meter meter;
    private final Adjacency adjacency;
    // By rival: all the rivals that the vertex matched to it would suit.
    private final long[] suits = new long[MOST_RIVALS];
    private long unmatched;
    private long visited;

    DistinctNeighbours(Model model, Target target, Candidates candidates, Meter meter) {
        this.model = model;
        this.target = target;
        this.candidates = candidates;
        this.meter = meter;
        adjacency = model.graphs.adjacency();
    }

    /** The first {@code count} of {@code rivals} are positions among the neighbours of {@code u}, all of one label class. */
    boolean fitAround(int u, int vertex, int[] rivals, int count) {
        int[] nodes = model.shape.neighbours[u];
        Link[] links = model.links.of[u];
        int to = target.rangeEnd(nodes[rivals[0]]);
        int end = adjacency.start[vertex + 1];
        int start =
                Adjacency.seek(adjacency.neighbour, adjacency.start[vertex], end, target.rangeStart(nodes[rivals[0]]));
        unmatched = -1L >>> (Long.SIZE - count);
        visited = 0;
        int slot = start;
        for (; unmatched != 0 && end - slot >= Long.bitCount(unmatched) && adjacency.neighbour[slot] < to; slot++) {
            int v = adjacency.neighbour[slot];
            long suited = 0;
            for (int i = 0; i < count; i++) {
                suited |= candidates.has(nodes[rivals[i]], v) && links[rivals[i]].accepts(slot) ? 1L << i : 0;
            }
            if (augment(suited)) {
                visited = 0;
            }
        }
        meter.charge(4L + (long) count * (slot - start));
        return unmatched == 0;
    }

    /** Matches a vertex to one of the rivals that it suits, if need be by moving others on. */
    private boolean augment(long suited) {
        if ((suited & unmatched) != 0) {
            int rival = Long.numberOfTrailingZeros(suited & unmatched);
            unmatched &= ~(1L << rival);
            suits[rival] = suited;
            return true;
        }
        while ((suited & ~visited) != 0) {
            int rival = Long.numberOfTrailingZeros(suited & ~visited);
            visited |= 1L << rival;
            if (augment(suits[rival])) {
                suits[rival] = suited;
                return true;
            }
        }
        return false;
    }
}

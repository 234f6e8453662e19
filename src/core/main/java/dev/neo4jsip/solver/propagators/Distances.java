package dev.neo4jsip.solver.propagators;

import dev.neo4jsip.solver.domains.Assignment;
import dev.neo4jsip.solver.domains.Bits;
import dev.neo4jsip.solver.domains.CompactGraph;
import dev.neo4jsip.solver.domains.Domains;
import dev.neo4jsip.solver.domains.RowCache;
import dev.neo4jsip.solver.model.Meter;
import dev.neo4jsip.solver.model.Shape;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** A mapping never increases a distance: nodes a few edges apart have images at most as far apart. Valid under all rules. */
public final class Distances extends RowCache {
    // Leaving pairs out only weakens the rule, and keeps a pattern with hubs from making the lists quadratic.
    private static final int MOST_REACHED = 256;

    private final int radius;
    private final int[][] partners;
    private final Domains domains;
    private final Assignment assignment;
    private int[] queue = {};

    public Distances(int radius, Shape shape, CompactGraph graph, Domains domains, Assignment assignment, Meter meter) {
        super(graph, meter);
        this.radius = radius;
        this.domains = domains;
        this.assignment = assignment;
        partners = new int[shape.size][];
        int[] seenFrom = new int[shape.size];
        Arrays.fill(seenFrom, -1);
        for (int u = 0; u < shape.size; u++) {
            IntArrayList ring = IntArrayList.of(u);
            seenFrom[u] = u;
            for (int distance = 0; distance < radius; distance++) {
                IntArrayList next = new IntArrayList();
                for (int i = 0; i < ring.size(); i++) {
                    int[] neighbours = shape.neighbours[ring.getInt(i)];
                    for (int j = 0; j < neighbours.length && next.size() < MOST_REACHED; j++) {
                        if (seenFrom[neighbours[j]] != u) {
                            seenFrom[neighbours[j]] = u;
                            next.add(neighbours[j]);
                        }
                    }
                    meter.poll(neighbours.length);
                }
                ring = next;
            }
            meter.reserve(4L * ring.size());
            partners[u] = ring.toIntArray();
        }
    }

    public void reset() {
        resize(1);
        queue = meter.fit(queue, graph.size());
    }

    /** Whether a typical value has few enough others within the radius for the rule to prune. */
    public boolean isTelling() {
        return Math.pow((double) graph.start[graph.size()] / graph.size(), radius) < 2.0 * graph.size();
    }

    /** Narrows the free nodes at the radius from a newly assigned one. False if a domain empties. */
    public boolean propagate(int u, int value) {
        for (int w : partners[u]) {
            if (assignment.isFree(w) && !domains.intersect(w, words(), row(0, value), assignment.blame(u))) {
                return false;
            }
        }
        return true;
    }

    @Override
    protected void fill(int layer, int value, long[] into, int offset) {
        Bits.set(into, offset, value);
        queue[0] = value;
        int head = 0;
        int queued = 1;
        for (int distance = 0; distance < radius; distance++) {
            for (int ringEnd = queued; head < ringEnd; head++) {
                for (int edge = graph.start[queue[head]]; edge < graph.start[queue[head] + 1]; edge++) {
                    if (!Bits.has(into, offset, graph.neighbour[edge])) {
                        Bits.set(into, offset, graph.neighbour[edge]);
                        queue[queued++] = graph.neighbour[edge];
                    }
                }
                meter.charge(2L * graph.degree(queue[head]));
            }
        }
    }
}

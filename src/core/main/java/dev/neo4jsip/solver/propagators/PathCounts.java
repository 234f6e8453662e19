package dev.neo4jsip.solver.propagators;

import dev.neo4jsip.solver.domains.Assignment;
import dev.neo4jsip.solver.domains.Bits;
import dev.neo4jsip.solver.domains.CompactGraph;
import dev.neo4jsip.solver.domains.Domains;
import dev.neo4jsip.solver.domains.Justifier;
import dev.neo4jsip.solver.domains.RowCache;
import dev.neo4jsip.solver.model.Meter;
import dev.neo4jsip.solver.model.Shape;

/**
 * Proposition 3 of PathLAD+: two images are joined by at least as many paths of two edges as their nodes. Valid for
 * injective and locally injective matching; paths run over distinct vertices and ignore directions.
 *
 * <p>Layer k holds the pairs with more than k paths. Counts are made on demand, for one value at a time.
 */
public final class PathCounts extends RowCache {
    final PatternPaths pattern;
    private final Domains domains;
    private final Justifier reasons;
    private final Assignment assignment;
    // The paths from one value: how many end at each value, and the values that any reach.
    private int[] count = {};
    private int[] reached = {};
    private int reachedCount;
    private int countedFrom;

    public PathCounts(
            Shape shape, CompactGraph graph, Domains domains, Assignment assignment, Justifier reasons, Meter meter) {
        super(graph, meter);
        this.reasons = reasons;
        this.pattern = new PatternPaths(shape, meter);
        this.domains = domains;
        this.assignment = assignment;
    }

    public void reset() {
        resize(pattern.mostPaths);
        count = meter.filled(count, graph.size(), 0);
        reached = meter.fit(reached, graph.size() + 1L);
        reachedCount = 0;
        countedFrom = -1;
    }

    /** Narrows the free nodes that share a neighbour with a newly assigned one. False if a domain empties. */
    public boolean propagate(int u, int value) {
        int[] partners = pattern.partners[u];
        int[] paths = pattern.paths[u];
        long reason = assignment.blame(u);
        for (int i = partners.length - 1; i >= 0; i--) {
            if (assignment.isFree(partners[i])) {
                reasons.fewPaths(u, value, partners[i], paths[i]);
                if (!domains.intersect(partners[i], words(), row(paths[i] - 1, value), reason)) {
                    return false;
                }
            }
        }
        return true;
    }

    @Override
    protected void fill(int layer, int value, long[] into, int offset) {
        countFrom(value);
        for (int i = 0; i < reachedCount; i++) {
            if (count[reached[i]] > layer && reached[i] != value) {
                Bits.set(into, offset, reached[i]);
            }
        }
        meter.charge(reachedCount);
    }

    private void countFrom(int value) {
        if (value == countedFrom) {
            return;
        }
        for (int i = 0; i < reachedCount; i++) {
            count[reached[i]] = 0;
        }
        countedFrom = value;
        int found = 0;
        for (int edge = graph.start[value]; edge < graph.start[value + 1]; edge++) {
            int middle = graph.neighbour[edge];
            for (int next = graph.start[middle], end = graph.start[middle + 1]; next < end; next++) {
                int far = graph.neighbour[next];
                reached[found] = far;
                found += count[far]++ == 0 ? 1 : 0;
            }
            meter.charge(graph.degree(middle));
        }
        reachedCount = found;
    }
}

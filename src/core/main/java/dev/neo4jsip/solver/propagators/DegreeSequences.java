package dev.neo4jsip.solver.propagators;

import dev.neo4jsip.solver.domains.Bits;
import dev.neo4jsip.solver.domains.CompactGraph;
import dev.neo4jsip.solver.domains.Domains;
import dev.neo4jsip.solver.domains.Justifier;
import dev.neo4jsip.solver.model.Meter;
import java.util.Arrays;

/**
 * Propositions 1 and 2 of PathLAD+: a value's degree, and its neighbours' degrees in descending order, are at least the
 * node's. Valid for injective and locally injective matching; degrees count distinct other vertices, so directions, loops
 * and parallel relationships do not matter.
 */
public final class DegreeSequences {
    private final Domains domains;
    private final Justifier reasons;
    private final Meter meter;
    private int[] sequences = {};
    private long[] kept = {};

    public DegreeSequences(Domains domains, Justifier reasons, Meter meter) {
        this.reasons = reasons;
        this.domains = domains;
        this.meter = meter;
    }

    /** Filters the root domains. False if one empties. */
    public boolean filter(int[][] pattern, CompactGraph graph) {
        return filter(Justifier.EDGES, pattern, graph.size(), graph.start, graph.neighbour);
    }

    /** The same, for one layer of the supplemental graphs. */
    boolean filter(int layer, int[][] pattern, int values, int[] start, int[] neighbour) {
        int longest = 0;
        for (int[] neighbours : pattern) {
            longest = Math.max(longest, neighbours.length);
        }
        sequences = meter.fit(sequences, (long) start[values] + longest);
        kept = meter.fit(kept, Bits.words(values));
        for (int value = 0; value < values; value++) {
            for (int edge = start[value]; edge < start[value + 1]; edge++) {
                sequences[edge] = start[neighbour[edge] + 1] - start[neighbour[edge]];
            }
            Arrays.sort(sequences, start[value], start[value + 1]);
            meter.charge(1 + 8L * (start[value + 1] - start[value]));
        }
        int own = start[values];
        for (int u = 0; u < pattern.length; u++) {
            int degree = pattern[u].length;
            for (int i = 0; i < degree; i++) {
                sequences[own + i] = pattern[pattern[u][i]].length;
            }
            Arrays.sort(sequences, own, own + degree);
            for (int i = domains.from(u); i < domains.to(u); i++) {
                kept[i] = 0;
                for (long word = domains.pool()[domains.base(u) + i]; word != 0; word &= word - 1) {
                    int value = Bits.lowest(i, word);
                    if (start[value + 1] - start[value] >= degree
                            && dominates(start[value + 1], own + degree, degree)) {
                        kept[i] |= 1L << value;
                    } else {
                        reasons.lowDegrees(layer, u, value);
                    }
                }
            }
            meter.charge((2L + degree) * domains.size(u));
            if (!domains.intersect(u, kept, 0, 0)) {
                return false;
            }
        }
        return true;
    }

    /** Compares two ascending sequences from their ends. */
    private boolean dominates(int largerEnd, int smallerEnd, int length) {
        for (int i = 1; i <= length; i++) {
            if (sequences[largerEnd - i] < sequences[smallerEnd - i]) {
                return false;
            }
        }
        return true;
    }
}

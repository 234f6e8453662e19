package dev.neo4jsip.solver.bitset;

import dev.neo4jsip.solver.domains.CompactGraph;
import dev.neo4jsip.solver.model.Meter;
import java.util.Arrays;

/** PathLAD+'s matching ordering: a value scores its degree plus the {@code info} that probing has gathered on it. */
final class Oscore {
    private final CompactGraph graph;
    private final Meter meter;
    // By node and value: how often a probe branched on the node with the value in its domain. Cleared on first use.
    private final int[][] info;
    private final boolean[] hasInfo;

    Oscore(int nodes, CompactGraph graph, Meter meter) {
        this.graph = graph;
        this.meter = meter;
        info = new int[nodes][0];
        hasInfo = new boolean[nodes];
    }

    void reset() {
        Arrays.fill(hasInfo, false);
    }

    /** Notes that a probe branches on a node with these values. */
    void recordInfo(int u, int[] values, int from, int to) {
        if (!hasInfo[u]) {
            info[u] = meter.filled(info[u], graph.size(), 0);
            hasInfo[u] = true;
        }
        for (int i = from; i < to; i++) {
            info[u][values[i]]++;
        }
    }

    long of(int u, int value) {
        return (long) graph.degree(value) + (hasInfo[u] ? info[u][value] : 0);
    }
}

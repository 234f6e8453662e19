package dev.neo4jsip.solver.propagators;

import dev.neo4jsip.solver.domains.Bits;
import dev.neo4jsip.solver.domains.Domains;
import dev.neo4jsip.solver.domains.Justifier;
import dev.neo4jsip.solver.model.Meter;
import java.util.Arrays;

/**
 * Confines each node to the values of its strong component, in the graph in which a node points at the owners of its
 * values. It is Gabow's path-based algorithm on sets of values, so it costs a few words for each node and nothing for each
 * edge.
 */
final class StrongComponents {
    private final Domains domains;
    private final Justifier reasons;
    private final Meter meter;
    private final int[] path;
    // The nodes whose component is not complete, and among them those that may each start one.
    private final int[] open;
    private final int[] starts;
    private long[] visited = {};
    private long[] openValues = {};
    // For each start: the values that were open before it.
    private long[] openBefore = {};
    private int width;
    private int pathLength;
    private int openCount;
    private int startCount;

    StrongComponents(int nodes, Domains domains, Justifier reasons, Meter meter) {
        this.reasons = reasons;
        this.domains = domains;
        this.meter = meter;
        path = new int[nodes];
        open = new int[nodes];
        starts = new int[nodes];
    }

    void reset(int words) {
        width = words;
        visited = meter.fit(visited, words);
        openValues = meter.fit(openValues, words);
    }

    /** Every value of the first {@code count} nodes must be matched to one of them. */
    void confine(int[] nodes, int count, int[] matched, int[] owner, long reason) {
        openBefore = meter.fit(openBefore, (long) count * width);
        Arrays.fill(visited, 0, width, 0);
        Arrays.fill(openValues, 0, width, 0);
        pathLength = 0;
        openCount = 0;
        startCount = 0;
        for (int i = 0; i < count; i++) {
            if (!Bits.has(visited, 0, matched[nodes[i]])) {
                enter(nodes[i], matched[nodes[i]]);
            }
            while (pathLength > 0) {
                int value = firstUnvisited(path[pathLength - 1]);
                if (value >= 0) {
                    enter(owner[value], value);
                } else {
                    leave(path[--pathLength], reason);
                }
            }
        }
    }

    private void enter(int u, int value) {
        System.arraycopy(openValues, 0, openBefore, startCount * width, width);
        starts[startCount++] = u;
        open[openCount++] = u;
        path[pathLength++] = u;
        Bits.set(visited, 0, value);
        Bits.set(openValues, 0, value);
        // An edge back to an earlier open node closes a cycle through every start since.
        while (meets(u, (startCount - 1) * width)) {
            startCount--;
        }
        meter.charge(12L + 2L * width);
    }

    private void leave(int u, long reason) {
        if (starts[startCount - 1] != u) {
            return;
        }
        int before = --startCount * width;
        for (int i = 0; i < width; i++) {
            openValues[i] ^= openBefore[before + i];
        }
        do {
            domains.intersect(open[--openCount], openValues, 0, reason);
        } while (open[openCount] != u);
        reasons.hallSet(openValues);
        System.arraycopy(openBefore, before, openValues, 0, width);
    }

    private boolean meets(int u, int offset) {
        long[] pool = domains.pool();
        int base = domains.base(u);
        for (int i = domains.from(u), to = domains.to(u); i < to; i++) {
            if ((pool[base + i] & openBefore[offset + i]) != 0) {
                return true;
            }
        }
        return false;
    }

    private int firstUnvisited(int u) {
        long[] pool = domains.pool();
        int base = domains.base(u);
        for (int i = domains.from(u), to = domains.to(u); i < to; i++) {
            if ((pool[base + i] & ~visited[i]) != 0) {
                return Bits.lowest(i, pool[base + i] & ~visited[i]);
            }
        }
        return -1;
    }
}

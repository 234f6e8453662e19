package dev.neo4jsip.solver.propagators;

import dev.neo4jsip.solver.domains.Bits;
import dev.neo4jsip.solver.domains.Domains;
import dev.neo4jsip.solver.model.Meter;

/** Tarjan's algorithm, without recursion, on the graph in which a node points at the owners of its values. */
final class StrongComponents {
    private static final int UNSEEN = -1;
    private static final int OPEN = -1;

    private final Domains domains;
    private final Meter meter;
    private final int[] index;
    private final int[] lowest;
    private final int[] component;
    private final int[] open;
    private final int[] path;
    // By node on the path: the word of its domain being read, and that word's unread values.
    private final int[] wordIndex;
    private final long[] unread;
    private int visits;
    private int openCount;
    private int pathLength;

    StrongComponents(int nodes, Domains domains, Meter meter) {
        this.domains = domains;
        this.meter = meter;
        index = new int[nodes];
        lowest = new int[nodes];
        component = new int[nodes];
        open = new int[nodes];
        path = new int[nodes];
        wordIndex = new int[nodes];
        unread = new long[nodes];
    }

    /** Every value of the first {@code count} nodes must be owned by one of them. */
    void find(int[] nodes, int count, int[] owner) {
        for (int i = 0; i < count; i++) {
            index[nodes[i]] = UNSEEN;
        }
        visits = 0;
        openCount = 0;
        pathLength = 0;
        for (int i = 0; i < count; i++) {
            if (index[nodes[i]] == UNSEEN) {
                enter(nodes[i]);
                explore(owner);
            }
        }
    }

    boolean together(int u, int w) {
        return component[u] == component[w];
    }

    private void explore(int[] owner) {
        while (pathLength > 0) {
            int u = path[pathLength - 1];
            if (unread[u] != 0) {
                int w = owner[Bits.lowest(wordIndex[u], unread[u])];
                unread[u] &= unread[u] - 1;
                if (index[w] == UNSEEN) {
                    enter(w);
                } else if (component[w] == OPEN) {
                    lowest[u] = Math.min(lowest[u], index[w]);
                }
            } else if (++wordIndex[u] < domains.to(u)) {
                unread[u] = domains.pool()[domains.base(u) + wordIndex[u]];
            } else {
                leave(u);
            }
        }
    }

    private void enter(int u) {
        index[u] = visits;
        lowest[u] = visits++;
        component[u] = OPEN;
        open[openCount++] = u;
        path[pathLength++] = u;
        wordIndex[u] = domains.from(u) - 1;
        unread[u] = 0;
        meter.charge(8 + 4L * domains.size(u));
    }

    private void leave(int u) {
        if (lowest[u] == index[u]) {
            while (component[u] == OPEN) {
                component[open[--openCount]] = u;
            }
        }
        if (--pathLength > 0) {
            int parent = path[pathLength - 1];
            lowest[parent] = Math.min(lowest[parent], lowest[u]);
        }
    }
}

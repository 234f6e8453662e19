package dev.neo4jsip.solver.structure;

import dev.neo4jsip.solver.model.Meter;

/**
 * The connected components of a graph, or its blocks (biconnected components) of three vertices or more. One depth-first
 * search finds them, and the parity of its depths gives the two sides of each that is bipartite.
 */
final class Regions {
    enum Kind {
        COMPONENTS,
        BLOCKS
    }

    private static final int UNSEEN = -1;

    private final SimpleGraph graph;
    private final Meter meter;
    private int count;
    private int[] members = {};
    private int[] firstMember = {};
    // By region: its edges, and how many of those join two vertices of one side.
    private int[] edges = {};
    private int[] oddEdges = {};

    // By vertex.
    private int[] depth = {};
    private int[] lowestReached = {};
    private int[] nextSlot = {};
    // The search's branch, and the vertices that it has met and that are in no region yet.
    private int[] path = {};
    private int[] pending = {};
    private int pendingCount;

    Regions(SimpleGraph graph, Meter meter) {
        this.graph = graph;
        this.meter = meter;
    }

    void find(Kind kind) {
        int size = graph.size;
        depth = meter.filled(depth, size, UNSEEN);
        lowestReached = meter.fit(lowestReached, size);
        nextSlot = meter.fit(nextSlot, size);
        path = meter.fit(path, size);
        pending = meter.fit(pending, size);
        members = meter.fit(members, 2L * size);
        firstMember = meter.fit(firstMember, size + 1L);
        edges = meter.fit(edges, size);
        oddEdges = meter.fit(oddEdges, size);
        count = 0;
        for (int root = 0; root < size; root++) {
            if (depth[root] == UNSEEN) {
                pendingCount = 0;
                search(root, kind);
                if (kind == Kind.COMPONENTS) {
                    close(0, root, 1);
                }
            }
        }
    }

    int count() {
        return count;
    }

    int size(int region) {
        return firstMember[region + 1] - firstMember[region];
    }

    int member(int region, int index) {
        return members[firstMember[region] + index];
    }

    int edges(int region) {
        return edges[region];
    }

    boolean isBipartite(int region) {
        return oddEdges[region] == 0;
    }

    /** 0 or 1. In a bipartite region, every edge joins the two sides. */
    int side(int v) {
        return depth[v] & 1;
    }

    int sizeOfSide(int region, int side) {
        int size = 0;
        for (int i = 0; i < size(region); i++) {
            size += side(member(region, i)) == side ? 1 : 0;
        }
        return size;
    }

    private void search(int root, Kind kind) {
        enter(root, 0);
        for (int level = 0; level >= 0; ) {
            int v = path[level];
            if (nextSlot[v] < graph.start[v + 1]) {
                int w = graph.neighbour[nextSlot[v]++];
                if (depth[w] == UNSEEN) {
                    pending[pendingCount++] = w;
                    enter(w, ++level);
                } else {
                    lowestReached[v] = Math.min(lowestReached[v], depth[w]);
                }
            } else if (--level >= 0) {
                int above = path[level];
                lowestReached[above] = Math.min(lowestReached[above], lowestReached[v]);
                if (kind == Kind.BLOCKS && lowestReached[v] >= level) {
                    int from = pendingCount - 1;
                    while (pending[from] != v) {
                        from--;
                    }
                    close(from, above, 3);
                }
            }
        }
    }

    private void enter(int v, int level) {
        path[level] = v;
        depth[v] = level;
        lowestReached[v] = level;
        nextSlot[v] = graph.start[v];
        meter.charge(8 + 3L * (graph.start[v + 1] - graph.start[v]));
    }

    /** Makes a region of a vertex and the pending ones below it. Each edge is in the region of its deeper end. */
    private void close(int from, int top, int leastSize) {
        if (pendingCount - from + 1 >= leastSize) {
            int next = firstMember[count];
            members[next++] = top;
            edges[count] = 0;
            oddEdges[count] = 0;
            for (int i = from; i < pendingCount; i++) {
                int v = pending[i];
                members[next++] = v;
                for (int slot = graph.start[v]; slot < graph.start[v + 1]; slot++) {
                    int w = graph.neighbour[slot];
                    if (depth[w] < depth[v]) {
                        edges[count]++;
                        oddEdges[count] += side(w) == side(v) ? 1 : 0;
                    }
                }
                meter.charge(graph.start[v + 1] - graph.start[v]);
            }
            firstMember[++count] = next;
        }
        pendingCount = from;
    }
}

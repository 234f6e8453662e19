package dev.neo4jsip.solver.structure;

import dev.neo4jsip.graph.UnionFind;
import dev.neo4jsip.solver.model.Meter;

/** Edmonds' blossom algorithm. Each edge that it gains costs at most a pass over the graph, and all failures together one. */
final class MaximumMatching {
    static final int NONE = -1;

    private static final int UNSEEN = 0;
    private static final int EVEN = 1;
    private static final int ODD = 2;
    // In a tree that had no augmenting path. No later one goes through it.
    private static final int SPENT = 3;

    private final SimpleGraph graph;
    private final Meter meter;
    private int[] mate = {};
    private int[] label = {};
    private int[] parent = {};
    // A union-find forest, whose roots are the bases of the blossoms.
    private int[] base = {};
    private int[] climbedAt = {};
    private int[] tree = {};
    private int[] queue = {};
    private int treeSize;
    private int queueSize;
    private int climbs;

    MaximumMatching(SimpleGraph graph, Meter meter) {
        this.graph = graph;
        this.meter = meter;
    }

    /**
     * Finds a matching that is maximum or has {@code enough} edges, and returns their number. It tries to cover the vertices
     * from the last to the first, and none is uncovered again.
     */
    int find(int enough) {
        mate = meter.filled(mate, graph.size, NONE);
        label = meter.filled(label, graph.size, UNSEEN);
        parent = meter.fit(parent, graph.size);
        base = meter.fit(base, graph.size);
        climbedAt = meter.fit(climbedAt, graph.size);
        tree = meter.fit(tree, graph.size);
        queue = meter.fit(queue, graph.size);
        int edges = 0;
        for (int root = graph.size - 1; root >= 0 && edges < enough; root--) {
            if (mate[root] == NONE) {
                boolean gained = augmentFrom(root);
                for (int i = 0; i < treeSize; i++) {
                    label[tree[i]] = gained ? UNSEEN : SPENT;
                }
                edges += gained ? 1 : 0;
            }
        }
        return edges;
    }

    /** The vertex that one is matched with, or {@link #NONE}. */
    int mateOf(int v) {
        return mate[v];
    }

    private boolean augmentFrom(int root) {
        treeSize = 0;
        queueSize = 0;
        climbs = 0;
        attach(root, EVEN);
        for (int head = 0; head < queueSize; head++) {
            int v = queue[head];
            meter.charge(4 + 2L * (graph.start[v + 1] - graph.start[v]));
            for (int slot = graph.start[v]; slot < graph.start[v + 1]; slot++) {
                int w = graph.neighbour[slot];
                if (label[w] == UNSEEN) {
                    parent[w] = v;
                    if (mate[w] == NONE) {
                        flipPathFrom(w);
                        return true;
                    }
                    attach(w, ODD);
                    attach(mate[w], EVEN);
                } else if (label[w] == EVEN && baseOf(v) != baseOf(w)) {
                    int top = commonBase(v, w);
                    shrink(v, w, top);
                    shrink(w, v, top);
                }
            }
        }
        return false;
    }

    private void attach(int v, int parity) {
        tree[treeSize++] = v;
        base[v] = v;
        climbedAt[v] = 0;
        setLabel(v, parity);
    }

    private void setLabel(int v, int parity) {
        label[v] = parity;
        if (parity == EVEN) {
            queue[queueSize++] = v;
        }
    }

    private void flipPathFrom(int end) {
        for (int w = end; w != NONE; ) {
            int v = parent[w];
            int next = mate[v];
            mate[v] = w;
            mate[w] = v;
            w = next;
        }
    }

    private int baseOf(int v) {
        return UnionFind.root(base, v);
    }

    /** Climbs from both vertices in turn, until one way meets the other. */
    private int commonBase(int v, int w) {
        climbs++;
        int at = baseOf(v);
        int other = baseOf(w);
        while (at == NONE || climbedAt[at] != climbs) {
            int above = NONE;
            if (at != NONE) {
                climbedAt[at] = climbs;
                above = mate[at] == NONE ? NONE : baseOf(parent[mate[at]]);
            }
            at = other;
            other = above;
        }
        return at;
    }

    /** Takes one side of an odd cycle into the blossom, and leaves a way round the other side. */
    private void shrink(int from, int across, int top) {
        int previous = across;
        for (int v = from; baseOf(v) != top; v = parent[previous]) {
            parent[v] = previous;
            previous = mate[v];
            if (label[previous] == ODD) {
                setLabel(previous, EVEN);
            }
            base[v] = base[v] == v ? top : base[v];
            base[previous] = base[previous] == previous ? top : base[previous];
            meter.charge(4);
        }
    }
}

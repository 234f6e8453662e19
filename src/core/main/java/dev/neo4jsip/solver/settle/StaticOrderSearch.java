package dev.neo4jsip.solver.settle;

import dev.neo4jsip.graph.Adjacency;
import dev.neo4jsip.solver.model.Meter;
import dev.neo4jsip.solver.model.Model;
import dev.neo4jsip.solver.model.StaticOrder;
import dev.neo4jsip.solver.model.Target;
import dev.neo4jsip.solver.search.Statistics;

/**
 * Backjumping along one {@link StaticOrder}, with no domains to make or restore. Valid for injective rules. It ignores
 * conditions across elements.
 */
final class StaticOrderSearch {
    enum Report {
        FOUND,
        REFUTED,
        GAVE_UP
    }

    private final Model model;
    private final Target target;
    private final Adjacency adjacency;
    private final Meter meter;
    private final Statistics statistics;
    private final StaticOrder order;
    // By depth: the vertex; the next slot to try, or for a node without a parent the next vertex; the depths to blame.
    private final int[] vertex;
    private final int[] next;
    private final long[] blame;
    // By vertex of the graph: the depth that last took it. It still has it if that depth is assigned and agrees.
    private int[] taker = {};
    private long work;
    private int stoppedAt;

    StaticOrderSearch(Model model, StaticOrder order, Target target, Meter meter, Statistics statistics) {
        this.model = model;
        this.order = order;
        this.target = target;
        this.meter = meter;
        this.statistics = statistics;
        adjacency = model.graphs.adjacency();
        vertex = new int[model.shape.size];
        next = new int[model.shape.size];
        blame = new long[model.shape.size];
    }

    Report look(long budget) {
        taker = meter.fit(taker, target.end() - target.first());
        open(0);
        return run(0, budget);
    }

    /** As {@link #look}, with the first node on a vertex that it admits. */
    Report lookFrom(int root, long budget) {
        taker = meter.fit(taker, target.end() - target.first());
        open(0);
        next[0] = target.rangeEnd(order.node[0]);
        vertex[0] = root;
        taker[root - target.first()] = 0;
        if (vertex.length > 1) {
            open(1);
        }
        return run(1, budget);
    }

    /** Continues a look that gave up, or goes on from its match. */
    Report goOn(long budget) {
        if (stoppedAt == vertex.length) {
            // A match that is passed over may be the fault of any choice.
            blame[--stoppedAt] = -1;
        }
        return run(stoppedAt, budget);
    }

    private Report run(int from, long budget) {
        work = 0;
        int depth = from;
        int nodes = 0;
        while (depth >= 0 && depth < vertex.length && work < budget) {
            int v = order.parent[depth] == StaticOrder.NO_PARENT ? nextAnywhere(depth) : nextBesideParent(depth);
            if (v >= 0) {
                vertex[depth] = v;
                taker[v - target.first()] = depth;
                nodes++;
                if (++depth < vertex.length) {
                    open(depth);
                }
            } else {
                statistics.failures++;
                long causes = blame[depth];
                do {
                    depth--;
                } while (depth >= 0 && (causes & 1L << depth) == 0);
                if (depth >= 0) {
                    blame[depth] |= causes;
                }
            }
            work += 8;
        }
        stoppedAt = depth;
        statistics.nodes += nodes;
        meter.charge(work);
        return depth < 0 ? Report.REFUTED : depth == vertex.length ? Report.FOUND : Report.GAVE_UP;
    }

    /** After {@link Report#FOUND}: the vertex of each pattern node. */
    int[] image() {
        int[] image = new int[vertex.length];
        for (int depth = 0; depth < image.length; depth++) {
            image[order.node[depth]] = vertex[depth];
        }
        return image;
    }

    private void open(int depth) {
        int parent = order.parent[depth];
        next[depth] = parent == StaticOrder.NO_PARENT
                ? target.rangeStart(order.node[depth])
                : adjacency.start[vertex[parent]];
        blame[depth] = parent == StaticOrder.NO_PARENT ? 0 : 1L << parent;
    }

    private int nextAnywhere(int depth) {
        int u = order.node[depth];
        int end = target.rangeEnd(u);
        int v = target.nextAdmitted(u, next[depth]);
        while (v < end && !fits(depth, v)) {
            v = target.nextAdmitted(u, v + 1);
        }
        work += (v - next[depth]) / 2;
        next[depth] = v + 1;
        return v < end ? v : -1;
    }

    private int nextBesideParent(int depth) {
        int u = order.node[depth];
        int from = target.rangeStart(u);
        int to = target.rangeEnd(u);
        int[] neighbour = adjacency.neighbour;
        int end = adjacency.start[vertex[order.parent[depth]] + 1];
        work += end - next[depth];
        for (int slot = next[depth]; slot < end; slot++) {
            int v = neighbour[slot];
            if (v >= from && v < to && target.admits(u, v) && order.link[depth].accepts(slot) && fits(depth, v)) {
                next[depth] = slot + 1;
                return v;
            }
        }
        return -1;
    }

    /** Whether a vertex is free, and joined to the earlier images as the pattern asks. */
    private boolean fits(int depth, int v) {
        int holder = holder(depth, v);
        if (holder >= 0) {
            blame[depth] |= 1L << holder;
            return false;
        }
        int[] others = order.others[depth];
        for (int i = 0; i < others.length; i++) {
            int slot = adjacency.slot(v, vertex[others[i]]);
            if (slot < 0 || !order.otherLinks[depth][i].accepts(slot)) {
                blame[depth] |= 1L << others[i];
                return false;
            }
        }
        return !model.rules.induced() || addsNoEdge(depth, v);
    }

    private boolean addsNoEdge(int depth, int v) {
        work += adjacency.degree(v);
        for (int slot = adjacency.start[v]; slot < adjacency.start[v + 1]; slot++) {
            int holder = holder(depth, adjacency.neighbour[slot]);
            if (holder >= 0 && model.shape.position(order.node[depth], order.node[holder]) < 0) {
                blame[depth] |= 1L << holder;
                return false;
            }
        }
        return true;
    }

    /** The earlier depth that has a vertex, or -1. */
    private int holder(int depth, int v) {
        int last = taker[v - target.first()];
        return last < depth && vertex[last] == v ? last : -1;
    }
}

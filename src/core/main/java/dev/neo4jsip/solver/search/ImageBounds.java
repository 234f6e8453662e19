package dev.neo4jsip.solver.search;

import dev.neo4jsip.pattern.symmetry.Symmetry;
import dev.neo4jsip.solver.domains.Assignment;
import dev.neo4jsip.solver.model.Meter;
import dev.neo4jsip.solver.reduction.ImageOrder;

/**
 * Cuts a branch down to the values that obey an {@link ImageOrder}, and that leave room in the domains of the free nodes
 * that must come below and above.
 */
final class ImageBounds {
    private final Assignment assignment;
    private final Branches branches;
    private final Meter meter;
    private final int[] scratch;
    private long blame;

    ImageBounds(Assignment assignment, Branches branches, Meter meter) {
        this.assignment = assignment;
        this.branches = branches;
        this.meter = meter;
        scratch = new int[assignment.nodes.length];
    }

    /** The branch's values must still ascend. */
    void trim(ImageOrder order, Space space, int depth) {
        int u = branches.node[depth];
        if (!order.constrains(u)) {
            return;
        }
        blame = 0;
        int from = branches.firstAbove(space, branches.first[depth], branches.end[depth], lowerBound(order, space, u));
        int to = branches.firstAbove(space, from, branches.end[depth], upperBound(order, space, u) - 1);
        if (to - from < branches.end[depth] - branches.first[depth]) {
            branches.open(depth, u, from, to, branches.blame[depth] | blame);
        }
    }

    private int lowerBound(ImageOrder order, Space space, int u) {
        int free = 0;
        int ancestor = order.parent[u];
        for (; ancestor != Symmetry.NONE && assignment.isFree(ancestor); ancestor = order.parent[ancestor]) {
            scratch[free++] = ancestor;
        }
        int bound = ancestor == Symmetry.NONE ? -1 : assigned(ancestor);
        meter.charge(8L * free);
        while (free > 0 && bound != Integer.MAX_VALUE) {
            blame |= space.reason(scratch[--free]);
            bound = space.smallestAbove(scratch[free], bound);
        }
        return bound;
    }

    private int upperBound(ImageOrder order, Space space, int u) {
        for (int i = order.place[u]; i < order.subtreeEnd[u]; i++) {
            scratch[order.preorder[i]] = Integer.MAX_VALUE;
        }
        for (int i = order.subtreeEnd[u] - 1; i > order.place[u]; i--) {
            int w = order.preorder[i];
            blame |= assignment.isFree(w) ? space.reason(w) : 0;
            int highest = !assignment.isFree(w) ? assigned(w) : scratch[w] < 0 ? -1 : space.largestBelow(w, scratch[w]);
            scratch[order.parent[w]] = Math.min(scratch[order.parent[w]], highest);
        }
        meter.charge(8L * (order.subtreeEnd[u] - order.place[u]));
        return scratch[u];
    }

    private int assigned(int w) {
        blame |= assignment.blame(w);
        return assignment.image[w];
    }
}

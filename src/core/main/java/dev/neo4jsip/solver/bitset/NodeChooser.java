package dev.neo4jsip.solver.bitset;

import dev.neo4jsip.solver.domains.Assignment;
import dev.neo4jsip.solver.domains.Domains;
import dev.neo4jsip.solver.model.Meter;
import dev.neo4jsip.solver.model.Shape;
import dev.neo4jsip.solver.reduction.Tail;
import dev.neo4jsip.solver.search.Search;
import dev.neo4jsip.solver.strategy.FailureWeights;
import dev.neo4jsip.solver.strategy.Strategy;

/** Picks the free node to branch on, where every node has a domain. */
final class NodeChooser {
    // Only nodes whose domain is at most a third larger than the smallest are worth weighing.
    private static final int CONTENDER_SLACK = 3;
    private static final float[] PULL_OF_SIZE = pullOfSize();

    private final Shape shape;
    private final Domains domains;
    private final Assignment assignment;
    private final FailureWeights weights;
    private final Tail tail;
    private final Meter meter;
    private final int[] contenders;

    NodeChooser(Shape shape, Domains domains, Search search, FailureWeights weights) {
        this.shape = shape;
        this.domains = domains;
        this.weights = weights;
        assignment = search.assignment;
        tail = search.tail;
        meter = search.meter;
        contenders = new int[shape.size];
    }

    int choose(Strategy.NodeOrder order) {
        meter.charge(2L * (shape.size - assignment.depth()));
        return switch (order) {
            case SMALLEST -> smallest();
            case WEIGHTED -> weighted();
            case REWARDED -> rewarded();
            case CROWDED -> crowded();
        };
    }

    /** A tail that is counted comes last. */
    private int sizeOf(int u) {
        return tail.has(u) ? Integer.MAX_VALUE : Math.min(domains.size(u), (1 << 22) - 1);
    }

    private int smallest() {
        long best = Long.MAX_VALUE;
        for (int i = assignment.depth(); i < shape.size; i++) {
            int u = assignment.nodes[i];
            long size = Math.min(sizeOf(u), 1 << 22);
            best = Math.min(best, size << 40 | (long) (shape.size - shape.degree(u)) << 20 | u);
        }
        return (int) best & 0xFFFFF;
    }

    private int weighted() {
        int best = -1;
        float bestScore = Float.POSITIVE_INFINITY;
        for (int i = assignment.depth(); i < shape.size; i++) {
            int u = assignment.nodes[i];
            float score = tail.has(u) ? Float.MAX_VALUE : weights.score(u, domains.size(u) - 1);
            if (score < bestScore) {
                best = u;
                bestScore = score;
            }
        }
        return best;
    }

    private int rewarded() {
        int best = smallest();
        for (int i = assignment.depth(); i < shape.size; i++) {
            int u = assignment.nodes[i];
            best = sizeOf(u) == sizeOf(best) && weights.score(u, 1) < weights.score(best, 1) ? u : best;
        }
        return best;
    }

    private int crowded() {
        int best = smallest();
        int reach = domains.size(best) + domains.size(best) / CONTENDER_SLACK;
        if (reach == 1) {
            return best;
        }
        int count = 0;
        for (int i = assignment.depth(); i < shape.size; i++) {
            contenders[count] = assignment.nodes[i];
            count += sizeOf(assignment.nodes[i]) <= reach ? 1 : 0;
        }
        float bestScore = 0;
        for (int i = 0; i < count && count > 1; i++) {
            float score = pull(contenders[i]) / domains.size(contenders[i]);
            if (score > bestScore) {
                bestScore = score;
                best = contenders[i];
            }
        }
        return best;
    }

    private float pull(int u) {
        float total = 0;
        for (int w : shape.neighbours[u]) {
            total += assignment.isFree(w) ? PULL_OF_SIZE[Math.min(domains.size(w), PULL_OF_SIZE.length - 1)] : 0;
        }
        meter.charge(2L * shape.degree(u));
        return total;
    }

    private static float[] pullOfSize() {
        float[] pull = new float[256];
        for (int size = 1; size < pull.length; size++) {
            pull[size] = (float) (1 / Math.sqrt(size));
        }
        return pull;
    }
}

package dev.neo4jsip.solver.lazy;

import dev.neo4jsip.solver.domains.Bits;
import dev.neo4jsip.solver.model.Shape;
import dev.neo4jsip.solver.reduction.Tail;
import dev.neo4jsip.solver.strategy.FailureWeights;

/**
 * The free nodes that have a list, and the choice among them: the shortest list for the node's weight. Leaves wait for
 * the other nodes, since they constrain nothing further, and a new component waits for the leaves. A counted tail comes last.
 */
final class Frontier {
    private static final double WAITS = 1e12;

    private final long[] members;
    private final long[] leaves;
    private final long[] waiting;
    private final boolean[] isRoot;
    private final Tail tail;
    private final FailureWeights weights;

    Frontier(Shape shape, Tail tail, FailureWeights weights) {
        this.tail = tail;
        this.weights = weights;
        members = new long[Bits.words(shape.size)];
        leaves = new long[members.length];
        waiting = new long[members.length];
        isRoot = new boolean[shape.size];
        for (int u = 0; u < shape.size; u++) {
            if (shape.degree(u) <= 1 || tail.has(u)) {
                Bits.set(leaves, 0, u);
            }
        }
    }

    /** Marks or unmarks the nodes that the components start from. */
    void setRoots(int[] roots, boolean areRoots) {
        System.arraycopy(leaves, 0, waiting, 0, waiting.length);
        for (int root : roots) {
            isRoot[root] = areRoots;
            Bits.set(waiting, 0, root);
        }
    }

    void add(int u) {
        Bits.set(members, 0, u);
    }

    void remove(int u) {
        Bits.clear(members, 0, u);
    }

    int choose(int[] start, int[] end) {
        int best = best(start, end, -1L);
        return best >= 0 ? best : best(start, end, 0);
    }

    private int best(int[] start, int[] end, long skipsWaiting) {
        int best = -1;
        double bestScore = Double.POSITIVE_INFINITY;
        for (int i = 0; i < members.length; i++) {
            for (long word = members[i] & ~(waiting[i] & skipsWaiting); word != 0; word &= word - 1) {
                int u = Bits.lowest(i, word);
                double score = weights.score(u, end[u] - start[u]) + (tail.has(u) ? 2 * WAITS : isRoot[u] ? WAITS : 0);
                if (score < bestScore) {
                    best = u;
                    bestScore = score;
                }
            }
        }
        return best;
    }
}

package dev.neo4jsip.solver.common;

import dev.neo4jsip.solver.domains.Bits;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.IntConsumer;

/** Links the vertices that can change places into rings. */
final class TwinRings {
    // Leaving twins unlinked only loses pruning.
    private static final int MOST_COMPARISONS = 256;

    interface Neighbours {
        void forEach(int vertex, IntConsumer visit);
    }

    interface Likeness {
        boolean areTwins(int a, int b);
    }

    private TwinRings() {}

    /** {@code next} must start as the identity. Twins are neighbours, share any one neighbour, or have none. */
    static void link(int[] next, int size, Neighbours neighbours, Likeness likeness) {
        IntArrayList isolated = new IntArrayList();
        IntArrayList near = new IntArrayList();
        for (int v = 0; v < size; v++) {
            near.clear();
            neighbours.forEach(v, near::add);
            if (near.isEmpty()) {
                if (!join(next, v, isolated, likeness)) {
                    isolated.add(v);
                }
            } else {
                neighbours.forEach(near.topInt(), near::add);
                join(next, v, near, likeness);
            }
        }
    }

    private static boolean join(int[] next, int v, IntArrayList others, Likeness likeness) {
        for (int i = 0, compared = 0; i < others.size() && compared < MOST_COMPARISONS; i++) {
            int w = others.getInt(i);
            compared += w < v ? 1 : 0;
            if (w < v && likeness.areTwins(w, v)) {
                next[v] = next[w];
                next[w] = v;
                return true;
            }
        }
        return false;
    }

    /** Whether the rows of {@code a} and {@code b} are the same once those two are swapped, leaving loops aside. */
    static boolean mirror(long[] rowA, int offsetA, int a, long[] rowB, int offsetB, int b, int words) {
        for (int i = 0; i < words; i++) {
            long own = (i == a >>> 6 ? 1L << a : 0) | (i == b >>> 6 ? 1L << b : 0);
            if (((rowA[offsetA + i] ^ rowB[offsetB + i]) & ~own) != 0) {
                return false;
            }
        }
        return Bits.has(rowA, offsetA, b) == Bits.has(rowB, offsetB, a);
    }
}

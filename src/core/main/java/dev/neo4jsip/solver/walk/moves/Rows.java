package dev.neo4jsip.solver.walk.moves;

import dev.neo4jsip.graph.CurrentGuard;
import dev.neo4jsip.graph.Guard;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * For a range of vertices, the relationships that one step can take and where they lead. A vertex's <em>row</em> is in the order
 * of the neighbours and then of the relationships, or else in the order of {@link #keys}.
 */
final class Rows {
    private static final int[] NOTHING = {};

    /** The row of vertex v is {@code start[v - base]} up to {@code start[v - base + 1]}. */
    final int[] start;

    int base = -1;
    int[] neighbour = NOTHING;
    int[] relationship = NOTHING;
    int size;

    /** A property of each relationship, by which the rows are sorted. Those without it are left out. */
    double @Nullable [] keys;

    Rows(int vertices) {
        start = new int[vertices + 1];
    }

    void add(int vertex, int stored) {
        if (size == neighbour.length) {
            resize(Math.max(8, size + size / 2));
        }
        neighbour[size] = vertex;
        relationship[size++] = stored;
    }

    void resize(int capacity) {
        // Short rows are many, and not worth a word to the guard.
        if (capacity > 1 << 10) {
            CurrentGuard.get().reserve(2L * Integer.BYTES * (capacity - neighbour.length));
        }
        neighbour = Arrays.copyOf(neighbour, capacity);
        relationship = Arrays.copyOf(relationship, capacity);
    }

    /** Starts the only row. */
    void reset(int vertex) {
        base = vertex;
        size = 0;
        start[1] = 0;
    }

    void sortBy(double[] column, Guard guard) {
        guard.reserve((long) Double.BYTES * size);
        double[] sorted = new double[size];
        int kept = 0;
        for (int row = 0, at = 0; row + 1 < start.length; row++) {
            guard.checkAtStep(row);
            int from = kept;
            for (; at < start[row + 1]; at++) {
                if (!Double.isNaN(column[relationship[at]])) {
                    sorted[kept] = column[relationship[at]];
                    neighbour[kept] = neighbour[at];
                    relationship[kept++] = relationship[at];
                }
            }
            start[row] = from;
            it.unimi.dsi.fastutil.Arrays.quickSort(
                    from, kept, (a, b) -> Double.compare(sorted[a], sorted[b]), (a, b) -> {
                        double key = sorted[a];
                        sorted[a] = sorted[b];
                        sorted[b] = key;
                        IntArrays.swap(neighbour, a, b);
                        IntArrays.swap(relationship, a, b);
                    });
        }
        start[start.length - 1] = kept;
        size = kept;
        keys = sorted;
    }
}

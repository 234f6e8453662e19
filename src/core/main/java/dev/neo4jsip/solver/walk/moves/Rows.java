package dev.neo4jsip.solver.walk.moves;

import dev.neo4jsip.graph.CurrentGuard;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.graph.OrderKeys;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * For a range of vertices, the relationships that one step can take and where they lead. A vertex's <em>row</em> is in the order
 * of the neighbours and then of the relationships, or else in the order of one property.
 */
final class Rows {
    private static final int[] NOTHING = {};

    /** The row of vertex v is {@code start[v - base]} up to {@code start[v - base + 1]}. */
    final int[] start;

    int base = -1;
    int[] neighbour = NOTHING;
    int[] relationship = NOTHING;
    int size;

    // Properties in the order of the rows, so that a scan does not have to jump for them.
    private @Nullable Map<String, double[]> columns;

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

    /** Where the rows of some vertices start and end. */
    void find(int[] vertices, int count, int[] starts, int[] ends) {
        for (int i = 0; i < count; i++) {
            starts[i] = start[vertices[i] - base];
            ends[i] = start[vertices[i] - base + 1];
        }
    }

    /** Starts the only row. */
    void reset(int vertex) {
        base = vertex;
        size = 0;
        start[1] = 0;
    }

    /** For rows that no longer change. */
    double[] keysOf(OrderKeys column) {
        double[] keys = columns().get(column.name);
        if (keys == null) {
            CurrentGuard.get().reserve((long) Double.BYTES * size);
            keys = new double[size];
            for (int i = 0; i < size; i++) {
                keys[i] = column.keys[relationship[i]];
            }
            columns().put(column.name, keys);
        }
        return keys;
    }

    private synchronized Map<String, double[]> columns() {
        columns = columns == null ? new ConcurrentHashMap<>(2) : columns;
        return columns;
    }

    /** Leaves out the relationships that lack the property. */
    void sortBy(OrderKeys keys, Guard guard) {
        double[] column = keys.keys;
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
        columns().put(keys.name, sorted);
    }
}

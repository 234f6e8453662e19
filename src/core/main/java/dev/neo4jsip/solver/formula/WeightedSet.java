package dev.neo4jsip.solver.formula;

import org.jspecify.annotations.Nullable;

/** Some vertices in any order, each with a weight that is not 0. It is emptied and filled again and again. */
final class WeightedSet {
    int[] vertices = new int[16];
    long[] weights = new long[16];
    int size;

    private final Scratch scratch;
    private final int universe;
    private long @Nullable [] byVertex;
    private boolean isIndexed;

    WeightedSet(Scratch scratch, int universe) {
        this.scratch = scratch;
        this.universe = universe;
    }

    /** Empties it, with room for so many. */
    void clear(int room) {
        if (isIndexed) {
            long[] index = zeros();
            for (int i = 0; i < size; i++) {
                index[vertices[i]] = 0;
            }
            isIndexed = false;
        }
        size = 0;
        ensure(room);
    }

    void ensure(int room) {
        if (room >= vertices.length) {
            vertices = scratch.meter.fit(vertices, room + 1L);
            weights = scratch.meter.fit(weights, vertices.length);
        }
    }

    /** Leaves out a weight of 0, without a branch. */
    void add(int vertex, long weight) {
        vertices[size] = vertex;
        weights[size] = weight;
        size += (int) ((weight | -weight) >>> 63);
    }

    /** By vertex: its weight, or 0. */
    long[] index() {
        long[] index = zeros();
        if (!isIndexed) {
            isIndexed = true;
            for (int i = 0; i < size; i++) {
                index[vertices[i]] = weights[i];
            }
        }
        return index;
    }

    /** While the set is empty, an array of zeros to work in, which must be left as it was. */
    long[] zeros() {
        if (byVertex == null) {
            byVertex = scratch.borrow(universe);
        }
        return byVertex;
    }

    void close() {
        clear(0);
        if (byVertex != null) {
            scratch.giveBack(byVertex);
            byVertex = null;
        }
    }
}

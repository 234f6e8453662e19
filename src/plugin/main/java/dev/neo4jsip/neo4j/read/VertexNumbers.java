package dev.neo4jsip.neo4j.read;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;

/** Maps node ids to vertex numbers: in an array as far as the ids are dense, and in a hash table beyond. */
final class VertexNumbers {
    static final int ABSENT = -1;

    private static final int IDS_PER_VERTEX = 8;

    private final Long2IntOpenHashMap sparse = new Long2IntOpenHashMap();
    private int[] dense = {};
    private long size;

    VertexNumbers() {
        sparse.defaultReturnValue(ABSENT);
    }

    /** The ends of a relationship that was deleted while it was read have a negative id. */
    int get(long id) {
        int vertex = id >= 0 && id < dense.length ? dense[(int) id] : ABSENT;
        return vertex != ABSENT || sparse.isEmpty() ? vertex : sparse.get(id);
    }

    void put(long id, int vertex) {
        size++;
        if (id >= dense.length && id < Math.min(1 << 29, 64 + IDS_PER_VERTEX * size)) {
            int old = dense.length;
            dense = Arrays.copyOf(dense, 2 * (int) id + 64);
            Arrays.fill(dense, old, dense.length, ABSENT);
        }
        if (id < dense.length) {
            dense[(int) id] = vertex;
        } else {
            sparse.put(id, vertex);
        }
    }
}

package dev.neo4jsip.solver.lazy;

import java.util.Arrays;

/** Which depths have been assigned to a vertex: a small hash table, so that its size follows the pattern. */
final class TakenVertices {
    static final int NONE = -1;

    private final int[] latest;
    private final int[] earlier;
    private final int[] vertexAt;
    private final int mask;

    TakenVertices(int nodes) {
        latest = new int[Integer.highestOneBit(nodes + 63) * 8];
        mask = latest.length - 1;
        earlier = new int[nodes];
        vertexAt = new int[nodes];
        Arrays.fill(latest, NONE);
    }

    void push(int depth, int vertex) {
        vertexAt[depth] = vertex;
        earlier[depth] = latest[vertex & mask];
        latest[vertex & mask] = depth;
    }

    void pop(int depth) {
        latest[vertexAt[depth] & mask] = earlier[depth];
    }

    /** The deepest depth that holds a vertex, or {@link #NONE}. */
    int first(int vertex) {
        return from(latest[vertex & mask], vertex);
    }

    /** The next shallower depth that holds the same vertex, or {@link #NONE}. */
    int next(int depth) {
        return from(earlier[depth], vertexAt[depth]);
    }

    private int from(int start, int vertex) {
        int depth = start;
        while (depth != NONE && vertexAt[depth] != vertex) {
            depth = earlier[depth];
        }
        return depth;
    }
}

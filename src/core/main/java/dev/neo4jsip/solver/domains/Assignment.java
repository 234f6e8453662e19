package dev.neo4jsip.solver.domains;

import java.util.Arrays;

/** The pattern nodes that have a vertex so far, and those still free. Changes are undone in reverse order. */
public final class Assignment {
    public static final int FREE = -1;

    /** A reason that blames every depth. */
    public static final long EVERYTHING = -1L;

    /** By node: its vertex, or {@link #FREE}. */
    public final int[] image;
    /** The assigned nodes in order of depth, then the free ones. */
    public final int[] nodes;
    /** By node: its position in {@link #nodes}, which for an assigned node is its depth. */
    public final int[] position;

    private int depth;

    public Assignment(int size) {
        image = new int[size];
        nodes = new int[size];
        position = new int[size];
        reset();
    }

    /** Also restores the order of the free nodes, so that no search depends on the one before it. */
    public void reset() {
        depth = 0;
        Arrays.fill(image, FREE);
        for (int u = 0; u < nodes.length; u++) {
            nodes[u] = u;
            position[u] = u;
        }
    }

    /** The number of assigned nodes. */
    public int depth() {
        return depth;
    }

    public boolean isFree(int u) {
        return image[u] == FREE;
    }

    /**
     * The reason that blames an assigned node. Depths 64 apart share a bit, which can only make a backjump shorter.
     */
    public long blame(int u) {
        return 1L << position[u];
    }

    public void assign(int u, int vertex) {
        int displaced = nodes[depth];
        nodes[position[u]] = displaced;
        position[displaced] = position[u];
        nodes[depth] = u;
        position[u] = depth++;
        image[u] = vertex;
    }

    public void unassignLast() {
        image[nodes[--depth]] = FREE;
    }
}

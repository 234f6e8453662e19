package dev.neo4jsip.solver.search;

/** The search's explicit stack: for each depth, a node and the range of {@link #values} to try for it. */
public final class Branches {
    public final int[] node;
    public final int[] first;
    public final int[] next;
    public final int[] end;
    /** The depths to blame for the values that have failed or were never offered. */
    public final long[] blame;

    public int[] values = new int[256];

    public Branches(int nodes) {
        node = new int[nodes];
        first = new int[nodes];
        next = new int[nodes];
        end = new int[nodes];
        blame = new long[nodes];
    }

    public void open(int depth, int u, int from, int to, long reason) {
        node[depth] = u;
        first[depth] = from;
        next[depth] = from;
        end[depth] = to;
        blame[depth] = reason;
    }

    /** Among ascending values, the first place whose vertex is above the given one. */
    public int firstAbove(Space space, int start, int end, int vertex) {
        int from = start;
        for (int to = end; from < to; ) {
            int middle = (from + to) >>> 1;
            if (space.vertexOf(values[middle]) <= vertex) {
                from = middle + 1;
            } else {
                to = middle;
            }
        }
        return from;
    }
}

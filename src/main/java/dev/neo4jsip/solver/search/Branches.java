package dev.neo4jsip.solver.search;

/** The search's explicit stack: for each depth, a node and the range of {@link #values} to try for it. */
final class Branches {
    final int[] node;
    final int[] first;
    final int[] next;
    final int[] end;
    /** The depths to blame for the values that have failed or were never offered. */
    final long[] blame;

    int[] values = new int[256];

    Branches(int nodes) {
        node = new int[nodes];
        first = new int[nodes];
        next = new int[nodes];
        end = new int[nodes];
        blame = new long[nodes];
    }

    void open(int depth, int u, int from, int to, long reason) {
        node[depth] = u;
        first[depth] = from;
        next[depth] = from;
        end[depth] = to;
        blame[depth] = reason;
    }
}

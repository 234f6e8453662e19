package dev.neo4jsip.solver.search;

import dev.neo4jsip.solver.model.Meter;

/**
 * Remembers why a node failed on a vertex, for as long as the assignments to blame stand. A backjump uses such a failing set
 * once; here it also serves every other branch below the deepest of them (GuP's guards: Arai, Fujiwara and Onizuka, 2023).
 * Valid wherever the backjump is. It is a cache: a new entry replaces whatever has the same place.
 */
final class FailingSets {
    // A search that fails less often than this is over before the table would pay.
    private static final int FAILURES_BEFORE_USE = 256;
    private static final int LEAST_BITS = 10;
    private static final int MOST_BITS = 16;
    // An entry is a node with its vertex, the depths to blame, and the stamp that the deepest of them had.
    private static final int WIDTH = 3;

    private final Meter meter;
    // For the run, and then by depth: a number that no other assignment has had.
    private final long[] stamps;
    private long lastStamp;
    private long[] table = {};
    private int bits;
    private long failures;
    private long blame;

    FailingSets(int nodes, Meter meter) {
        this.meter = meter;
        stamps = new long[nodes + 1];
    }

    void forgetGraph() {
        bits = 0;
        failures = 0;
    }

    /** A new run may keep to another order, so nothing carries over. */
    void beginRun() {
        stamps[0] = ++lastStamp;
    }

    void assigned(int depth) {
        stamps[depth + 1] = ++lastStamp;
    }

    /** Notes that the node at a depth has no match on a vertex, given the shallower depths among {@code reasons}. */
    void add(int depth, int u, int vertex, long reasons) {
        if (depth == 0 || depth >= Long.SIZE || (reasons & 1L << (depth - 1)) != 0) {
            return;
        }
        if (++failures >= FAILURES_BEFORE_USE && bits < MOST_BITS && failures >> bits > 0) {
            bits = Math.max(LEAST_BITS, bits + 2);
            table = meter.fit(table, (long) WIDTH << bits);
        }
        if (bits > 0) {
            long culprits = reasons & ((1L << depth) - 1);
            int at = place(u, vertex);
            table[at] = key(u, vertex);
            table[at + 1] = culprits;
            table[at + 2] = stamps[reach(culprits)];
        }
    }

    /** Whether the node is known to fail on the vertex, below the assignments before {@code depth}. */
    boolean has(int depth, int u, int vertex) {
        if (bits == 0) {
            return false;
        }
        int at = place(u, vertex);
        blame = table[at + 1];
        return table[at] == key(u, vertex) && reach(blame) <= depth && table[at + 2] == stamps[reach(blame)];
    }

    /** After {@link #has}: the depths to blame. */
    long blame() {
        return blame;
    }

    private static int reach(long depths) {
        return Long.SIZE - Long.numberOfLeadingZeros(depths);
    }

    private int place(int u, int vertex) {
        return WIDTH * ((vertex + u * 0x9E3779B1) & ((1 << bits) - 1));
    }

    private static long key(int u, int vertex) {
        return (long) u << 32 | vertex;
    }
}

package dev.neo4jsip.graph;

import it.unimi.dsi.fastutil.longs.LongArrayList;

/** The caller's ids of vertices or relationships, in four bytes each while they all fit. */
final class Ids {
    private final int[] low;
    private final int[] high;

    Ids(LongArrayList ids, int[] order) {
        long[] source = ids.elements();
        low = new int[order.length];
        long allBits = 0;
        for (int i = 0; i < order.length; i++) {
            allBits |= source[order[i]];
            low[i] = (int) source[order[i]];
        }
        high = new int[allBits >>> 32 == 0 ? 0 : order.length];
        for (int i = 0; i < high.length; i++) {
            high[i] = (int) (source[order[i]] >>> 32);
        }
    }

    long get(int index) {
        return Integer.toUnsignedLong(low[index]) | (high.length == 0 ? 0 : (long) high[index] << 32);
    }

    int size() {
        return low.length;
    }

    long bytes() {
        return 4L * low.length + 4L * high.length;
    }
}

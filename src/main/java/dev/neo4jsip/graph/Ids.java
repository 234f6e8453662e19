package dev.neo4jsip.graph;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The caller's ids of vertices or relationships, in four bytes each while they all fit. */
final class Ids implements Serializable {
    private static final long serialVersionUID = 1;

    private final int[] low;
    private final int[] high;
    // Made on the first look-up, which most sets never see.
    private transient volatile int @Nullable [] byId;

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

    /** The positions that have an id, in any order. */
    int[] find(long id) {
        int[] sorted = byId;
        if (sorted == null) {
            sorted = sortById();
            byId = sorted;
        }
        int from = 0;
        for (int to = sorted.length; from < to; ) {
            int middle = (from + to) >>> 1;
            if (get(sorted[middle]) < id) {
                from = middle + 1;
            } else {
                to = middle;
            }
        }
        int end = from;
        while (end < sorted.length && get(sorted[end]) == id) {
            end++;
        }
        return Arrays.copyOfRange(sorted, from, end);
    }

    /** By 16 bits at a time, which takes a fraction of a second even for many millions. */
    private int[] sortById() {
        int[] order = CountingSort.identity(low.length);
        if (order.length < 1 << 16) {
            IntArrays.quickSort(order, (a, b) -> Long.compare(get(a), get(b)));
            return order;
        }
        int[] digits = new int[low.length];
        for (int shift = 0; shift < (high.length == 0 ? Integer.SIZE : Long.SIZE); shift += 16) {
            for (int i = 0; i < digits.length; i++) {
                digits[i] = (int) ((get(i) ^ Long.MIN_VALUE) >>> shift) & 0xFFFF;
            }
            order = CountingSort.sort(order, digits, 1 << 16, Guard.NONE);
        }
        return order;
    }

    int size() {
        return low.length;
    }

    long bytes() {
        return 4L * low.length + 4L * high.length;
    }
}

package dev.neo4jsip.graph;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The caller's ids of vertices or relationships, in four bytes each while they all fit. */
final class Ids implements Serializable {
    private static final long serialVersionUID = 1;
    private static final int WIDEST_DIGIT = 22;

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

    private int[] sortById() {
        long[] ids = new long[low.length];
        Arrays.setAll(ids, this::get);
        return ascending(LongArrayList.wrap(ids), Guard.NONE);
    }

    /** The positions of a list, stably sorted by id. Ids that are dense, as a database's are, take one counting sort. */
    static int[] ascending(LongArrayList list, Guard guard) {
        long[] ids = list.elements();
        int[] order = CountingSort.identity(list.size());
        long least = Long.MAX_VALUE;
        long most = Long.MIN_VALUE;
        boolean isSorted = true;
        for (int i = 0; i < order.length; i++) {
            isSorted &= ids[i] >= most;
            least = Math.min(least, ids[i]);
            most = Math.max(most, ids[i]);
        }
        if (isSorted) {
            return order;
        }
        int bits = Long.SIZE - Long.numberOfLeadingZeros(most - least);
        int widest = Math.min(WIDEST_DIGIT, Integer.SIZE + 1 - Integer.numberOfLeadingZeros(order.length));
        int passes = (bits + widest - 1) / widest;
        int width = (bits + passes - 1) / passes;
        int[] digits = new int[order.length];
        for (int shift = 0; shift < bits; shift += width) {
            for (int i = 0; i < digits.length; i++) {
                digits[i] = (int) ((ids[i] - least) >>> shift) & ((1 << width) - 1);
            }
            order = CountingSort.sort(order, digits, 1 << width, guard);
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

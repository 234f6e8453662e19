package dev.neo4jsip.graph;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The caller's ids of vertices or relationships, in four bytes each while they all fit, and in none if all are 0. */
public final class Ids implements Serializable {
    private static final long serialVersionUID = 1;
    private static final int WIDEST_DIGIT = 22;

    private final int size;
    private final int[] low;
    private final int[] high;
    // Made on the first look-up, which most sets never see.
    private transient volatile int @Nullable [] byId;

    public Ids(LongArrayList ids, int[] order) {
        long[] source = ids.elements();
        size = order.length;
        int[] lowBits = new int[size];
        long allBits = 0;
        for (int i = 0; i < size; i++) {
            allBits |= source[order[i]];
            lowBits[i] = (int) source[order[i]];
        }
        low = allBits == 0 ? new int[0] : lowBits;
        high = new int[allBits >>> 32 == 0 ? 0 : order.length];
        for (int i = 0; i < high.length; i++) {
            high[i] = (int) (source[order[i]] >>> 32);
        }
    }

    private Ids(int[] low, int[] high) {
        size = low.length;
        this.high = unlessAllZero(high);
        this.low = this.high.length == 0 ? unlessAllZero(low) : low;
    }

    private static int[] unlessAllZero(int[] bits) {
        return Arrays.stream(bits).allMatch(word -> word == 0) ? new int[0] : bits;
    }

    /** The ids that {@code moves} takes from some sources, with new ones at the given positions. */
    static Ids gather(List<Ids> sources, CopyPlan moves, int[] positions, long[] ids) {
        boolean isWide = sources.stream().anyMatch(source -> source.high.length > 0)
                || Arrays.stream(ids).anyMatch(id -> id >>> 32 != 0);
        int[] low = moves.gather(
                source -> sources.get(source).low.length == 0 ? null : sources.get(source).low, new int[moves.size()]);
        int[] high = new int[isWide ? moves.size() : 0];
        if (isWide) {
            moves.gather(source -> sources.get(source).high.length == 0 ? null : sources.get(source).high, high);
        }
        for (int i = 0; i < ids.length; i++) {
            low[positions[i]] = (int) ids[i];
            if (isWide) {
                high[positions[i]] = (int) (ids[i] >>> 32);
            }
        }
        return new Ids(low, high);
    }

    /** These ids after a patch. {@code destinations} are those of {@code moves}. A look-up by id is carried over. */
    public Ids patched(CopyPlan moves, int[] destinations, int[] positions, long[] ids, Guard guard) {
        if (moves.keepsAll(size())) {
            return this;
        }
        Ids patched = gather(List.of(this), moves, positions, ids);
        int[] sorted = byId;
        if (sorted != null) {
            int[] kept = new int[Math.max(sorted.length, moves.size())];
            CopyPlan.lookUp(sorted, 0, destinations, kept, 0, sorted.length, guard);
            int end = moves.size() - ids.length;
            if (end < sorted.length) {
                closeGaps(kept, sorted.length);
            }
            int[] added = ascending(LongArrayList.wrap(ids), guard);
            for (int i = added.length - 1; i >= 0; i--) {
                int at = patched.seek(kept, end, ids[added[i]]);
                System.arraycopy(kept, at, kept, at + i + 1, end - at);
                kept[at + i] = positions[added[i]];
                end = at;
            }
            patched.byId = kept.length == moves.size() ? kept : Arrays.copyOf(kept, moves.size());
        }
        return patched;
    }

    private static void closeGaps(int[] positions, int end) {
        for (int from = 0, to = 0; from < end; from++) {
            if (positions[from] >= 0) {
                positions[to++] = positions[from];
            }
        }
    }

    private int seek(int[] sorted, int end, long id) {
        return Bisection.first(0, end, at -> get(sorted[at]) >= id);
    }

    long get(int index) {
        return low.length == 0
                ? 0
                : Integer.toUnsignedLong(low[index]) | (high.length == 0 ? 0 : (long) high[index] << 32);
    }

    /** The positions that have an id, in any order. */
    int[] find(long id) {
        int[] sorted = byId;
        if (sorted == null) {
            sorted = sortById();
            byId = sorted;
        }
        int from = seek(sorted, sorted.length, id);
        int end = from;
        while (end < sorted.length && get(sorted[end]) == id) {
            end++;
        }
        return Arrays.copyOfRange(sorted, from, end);
    }

    private int[] sortById() {
        long[] ids = new long[size];
        Arrays.setAll(ids, this::get);
        return ascending(LongArrayList.wrap(ids), Guard.NONE);
    }

    /** The positions of a list, stably sorted by id. Ids that are dense, as a database's are, take one counting sort. */
    public static int[] ascending(LongArrayList list, Guard guard) {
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

    public int size() {
        return size;
    }

    long bytes() {
        return 4L * low.length + 4L * high.length + (byId == null ? 0 : 4L * size);
    }
}

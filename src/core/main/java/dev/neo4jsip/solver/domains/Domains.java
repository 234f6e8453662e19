package dev.neo4jsip.solver.domains;

import dev.neo4jsip.solver.model.Meter;
import java.util.Arrays;

/**
 * A reversible bitset of values for each pattern node.
 *
 * <p>Domains live in one pool of words that grows like a stack. Narrowing a domain writes a new copy on top, trimmed to
 * its non-zero span, so backtracking restores one pointer and no words. Removing one value works in place and is
 * trailed. Each domain also carries its <em>reason</em>: the depths whose assignments narrowed it, one bit each.
 */
public final class Domains {
    // A domain in the pool is these three words and then its bits. The pool's first words point at the current copies.
    private static final int SPAN = 0;
    private static final int SIZE = 1;
    private static final int REASON = 2;
    private static final int HEADER = 3;

    private final int nodes;
    private final Meter meter;
    private final int[] topMarks;
    private final int[] trailMarks;
    private final RemovedValues removedValues;
    private long[] pool = {};
    private long[] trail = new long[64];
    private int[] listed = {};
    private int top;
    private int trailSize;
    private int level;
    // Copies at or above this position belong to the current level and need no trail.
    private int owned;
    private int emptied;

    public Domains(int nodes, Meter meter) {
        this.nodes = nodes;
        this.meter = meter;
        topMarks = new int[nodes + 2];
        trailMarks = new int[nodes + 2];
        removedValues = new RemovedValues(nodes, meter);
    }

    public void reset(Candidates candidates, CompactGraph graph) {
        level = 0;
        owned = 0;
        emptied = 0;
        trailSize = 0;
        top = nodes;
        removedValues.reset(graph.words());
        for (int u = 0; u < nodes; u++) {
            listed = meter.fit(listed, candidates.size(u));
            int count = candidates.list(u, listed, 0);
            int from = graph.valueOf(listed[0]) >>> 6;
            int to = (graph.valueOf(listed[count - 1]) >>> 6) + 1;
            int at = allocate(to - from);
            Arrays.fill(pool, at, top, 0);
            pool[u] = at;
            pool[at + SPAN] = span(from, to);
            pool[at + SIZE] = count;
            for (int i = 0; i < count; i++) {
                Bits.set(pool, at + HEADER - from, graph.valueOf(listed[i]));
            }
            meter.charge(count);
        }
    }

    public RemovedValues removedValues() {
        return removedValues;
    }

    public int heldWords() {
        return top + trailSize;
    }

    public void push() {
        topMarks[level] = top;
        trailMarks[level++] = trailSize;
        owned = top;
    }

    public void pop() {
        int mark = trailMarks[--level];
        for (int i = trailSize - 2; i >= mark; i -= 2) {
            if (trail[i] >= 0) {
                pool[(int) trail[i]] = trail[i + 1];
            } else {
                putBack((int) (~trail[i] >>> 32), (int) ~trail[i], trail[i + 1]);
            }
        }
        trailSize = mark;
        top = topMarks[level];
        owned = level == 0 ? 0 : topMarks[level - 1];
    }

    private void putBack(int u, int value, long reason) {
        int at = (int) pool[u];
        Bits.set(pool, base(u), value);
        pool[at + SIZE]++;
        pool[at + REASON] = reason;
    }

    public int size(int u) {
        return (int) pool[(int) pool[u] + SIZE];
    }

    public long reason(int u) {
        return pool[(int) pool[u] + REASON];
    }

    /** The node whose domain the last failed change would have emptied. */
    public int emptied() {
        return emptied;
    }

    /** Words {@code from(u)} up to {@code to(u)} of a domain are at {@code pool()[base(u) + i]}; the rest are zero. */
    public int from(int u) {
        return (int) (pool[(int) pool[u] + SPAN] >>> 32);
    }

    public int to(int u) {
        return (int) pool[(int) pool[u] + SPAN];
    }

    public int base(int u) {
        return (int) pool[u] + HEADER - from(u);
    }

    /** For reading only, and only until the next change. */
    public long[] pool() {
        return pool;
    }

    public boolean has(int u, int value) {
        int at = (int) pool[u];
        long span = pool[at + SPAN];
        int from = (int) (span >>> 32);
        int word = value >>> 6;
        return word >= from && word < (int) span && (pool[at + HEADER + word - from] & 1L << value) != 0;
    }

    /** Writes the values of {@code u}, ascending, from {@code at} on; returns the position after them. */
    public int list(int u, int[] into, int at) {
        int next = at;
        int base = base(u);
        for (int i = from(u), to = to(u); i < to; i++) {
            for (long word = pool[base + i]; word != 0; word &= word - 1) {
                into[next++] = Bits.lowest(i, word);
            }
        }
        return next;
    }

    /** The least value from one on, or -1. */
    public int firstFrom(int u, int value) {
        for (int i = Math.max(from(u), value >>> 6); i < to(u); i++) {
            long word = pool[base(u) + i] & (i == value >>> 6 ? -1L << value : -1L);
            if (word != 0) {
                return Bits.lowest(i, word);
            }
        }
        return -1;
    }

    /** The greatest value before one, or -1. */
    public int lastBefore(int u, int value) {
        for (int i = Math.min(to(u) - 1, value >>> 6); i >= from(u); i--) {
            long word = pool[base(u) + i] & (i == value >>> 6 ? ~(-1L << value) : -1L);
            if (word != 0) {
                return Bits.lowest(i, Long.highestOneBit(word));
            }
        }
        return -1;
    }

    /** Reduces a domain to one of its values. */
    public void fix(int u, int value, long reason) {
        if (removedValues.recording()) {
            for (int i = from(u); i < to(u); i++) {
                removedValues.add(u, i, pool[base(u) + i] & ~(i == value >>> 6 ? 1L << value : 0));
            }
        }
        int at = allocate(1);
        pool[at + SPAN] = span(value >>> 6, (value >>> 6) + 1);
        pool[at + SIZE] = 1;
        pool[at + REASON] = reason;
        pool[at + HEADER] = 1L << value;
        write(u, at);
    }

    /** Keeps the values in a row. False, with only the reason changed, if there are none. */
    public boolean intersect(int u, long[] row, int offset, long reason) {
        return narrow(u, row, offset, 0, reason);
    }

    /** Drops the values in a row. False, with only the reason changed, if none would be left. */
    public boolean subtract(int u, long[] row, int offset, long reason) {
        return narrow(u, row, offset, -1L, reason);
    }

    private boolean narrow(int u, long[] row, int offset, long flip, long reason) {
        int old = (int) pool[u];
        int from = (int) (pool[old + SPAN] >>> 32);
        int length = (int) pool[old + SPAN] - from;
        int at = allocate(length);
        long[] words = pool;
        int size = 0;
        for (int i = 0; i < length; i++) {
            long word = words[old + HEADER + i] & (row[offset + from + i] ^ flip);
            words[at + HEADER + i] = word;
            size += Long.bitCount(word);
        }
        meter.charge(4L + length);
        if (size == words[old + SIZE]) {
            top = at;
            return true;
        }
        if (size == 0) {
            top = at;
            return fail(u, reason);
        }
        if (removedValues.recording()) {
            for (int i = 0; i < length; i++) {
                removedValues.add(u, from + i, words[old + HEADER + i] ^ words[at + HEADER + i]);
            }
        }
        int skipped = 0;
        if (length > 4) {
            while (words[at + HEADER + length - 1] == 0) {
                length--;
            }
            while (words[at + HEADER + skipped] == 0) {
                skipped++;
            }
            top = at + HEADER + length;
        }
        // A level that narrows a domain again reuses its copy, which bounds the pool.
        int home = at + skipped;
        if (old >= owned) {
            System.arraycopy(words, home + HEADER, words, old + HEADER, length - skipped);
            home = old;
            top = at;
        } else {
            write(u, home);
        }
        words[home + REASON] = words[old + REASON] | reason;
        words[home + SPAN] = span(from + skipped, from + length);
        words[home + SIZE] = size;
        return true;
    }

    /** Drops one value, if it is there. False, with only the reason changed, if it is the last. */
    public boolean remove(int u, int value, long reason) {
        if (!has(u, value)) {
            return true;
        }
        int at = (int) pool[u];
        if (pool[at + SIZE] == 1) {
            return fail(u, reason);
        }
        if (at < owned) {
            remember(~((long) u << 32 | value), pool[at + REASON]);
        }
        Bits.clear(pool, base(u), value);
        pool[at + SIZE]--;
        pool[at + REASON] |= reason;

        if (removedValues.recording()) {
            removedValues.add(u, value >>> 6, 1L << value);
        }
        return true;
    }

    private boolean fail(int u, long reason) {
        emptied = u;
        write((int) pool[u] + REASON, reason(u) | reason);
        return false;
    }

    private int allocate(int length) {
        int at = top;
        if (at + HEADER + length > pool.length) {
            pool = meter.fit(pool, (long) at + HEADER + length);
        }
        top = at + HEADER + length;
        return at;
    }

    private void write(int position, long word) {
        if (position < owned) {
            remember(position, pool[position]);
        }
        pool[position] = word;
    }

    /** A trail entry is a position and its old word, or a complemented (node, value) and the domain's old reason. */
    private void remember(long what, long old) {
        if (trailSize + 2 > trail.length) {
            trail = meter.fit(trail, trailSize + 2L);
        }
        trail[trailSize++] = what;
        trail[trailSize++] = old;
    }

    private static long span(int from, int to) {
        return (long) from << 32 | to;
    }
}

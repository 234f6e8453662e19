package dev.neo4jsip.solver.common;

import dev.neo4jsip.solver.domains.AdjacencyRows;
import dev.neo4jsip.solver.domains.Bits;
import dev.neo4jsip.solver.model.Meter;

/**
 * McSplit's label classes for every depth of a search. A class is a set of pattern nodes and the set of values that each of
 * them can take, both as bitsets, followed by a word with the two sizes.
 *
 * <p>The classes' sets of values may overlap, as they do when a node has no label or an edge no direction while others have.
 * The bound stays valid, so such patterns need no special treatment.
 */
final class LabelClassStack {
    /** Sets are padded to this width, which has code without loops. */
    static final int LEAST_WORDS = 2;

    private static final int SIZE_BITS = 31;
    private static final long TOUCHES_MAPPING = 1L << 62;

    /** The classes at a depth start at {@code start[depth]}, {@link #stride} apart, up to {@code start[depth + 1]}. */
    final int[] start;

    long[] pool = {};
    int stride;

    private final PatternSide pattern;
    private final TargetSide target;
    private final Meter meter;
    private final int nodeWords;
    private long[] masks = {};
    private int sizes;
    private int bound;

    LabelClassStack(PatternSide pattern, TargetSide target, Meter meter) {
        this.pattern = pattern;
        this.target = target;
        this.meter = meter;
        nodeWords = pattern.words;
        start = new int[pattern.size + 3];
    }

    /** Makes a class for each colour, at depth 0. */
    void reset() {
        sizes = nodeWords + target.words;
        stride = sizes + 1;
        start[1] = pattern.nodeOfColour.length * stride;
        pool = meter.cleared(pool, start[1]);
        for (int rank = 0; rank < pattern.size; rank++) {
            Bits.set(pool, pattern.colour[rank] * stride, rank);
        }
        for (int colour = 0; colour < pattern.nodeOfColour.length; colour++) {
            System.arraycopy(target.fitting, colour * target.words, pool, colour * stride + nodeWords, target.words);
            recount(colour * stride);
        }
    }

    int nodeCount(int labelClass) {
        return (int) pool[labelClass + sizes] & Integer.MAX_VALUE;
    }

    int valueCount(int labelClass) {
        return (int) (pool[labelClass + sizes] >>> SIZE_BITS) & Integer.MAX_VALUE;
    }

    boolean isLive(int labelClass) {
        return nodeCount(labelClass) > 0 && valueCount(labelClass) > 0;
    }

    /** Whether its nodes are next to a mapped one. */
    boolean touchesMapping(int labelClass) {
        return (pool[labelClass + sizes] & TOUCHES_MAPPING) != 0;
    }

    /** Where a class's values start in the pool; its nodes start at the class itself. */
    int values(int labelClass) {
        return labelClass + nodeWords;
    }

    /** After a class's sets were changed in place. */
    void recount(int labelClass) {
        long nodes = 0;
        long values = 0;
        for (int i = 0; i < nodeWords; i++) {
            nodes += Long.bitCount(pool[labelClass + i]);
        }
        for (int i = nodeWords; i < sizes; i++) {
            values += Long.bitCount(pool[labelClass + i]);
        }
        pool[labelClass + sizes] = (pool[labelClass + sizes] & TOUCHES_MAPPING) | values << SIZE_BITS | nodes;
    }

    /** The most pairs that the classes at a depth can add. */
    int bound(int depth) {
        int sum = 0;
        for (int labelClass = start[depth]; labelClass < start[depth + 1]; labelClass += stride) {
            sum += Math.min(nodeCount(labelClass), valueCount(labelClass));
        }
        return sum;
    }

    /** Makes the next depth's classes, for a node mapped to a value, and returns their bound. */
    int split(int depth, int rank, int value) {
        int maskCount = makeMasks(rank, value);
        int from = start[depth];
        int to = start[depth + 1];
        long most = to + Math.min((long) (to - from) * maskCount, (long) (pattern.size + 1) * stride);
        if (most > pool.length) {
            pool = meter.fit(pool, most);
        }
        bound = 0;
        int out = to;
        for (int mask = 0; mask < maskCount; mask++) {
            long touches = mask == 0 ? 0 : TOUCHES_MAPPING;
            out = sizes == 2 * LEAST_WORDS
                    ? filterNarrow(from, to, out, mask * sizes, touches)
                    : filter(from, to, out, mask * sizes, touches);
        }
        start[depth + 2] = out;
        meter.charge(16L + (long) (to - from) * maskCount);
        return bound;
    }

    /** Takes a pair out of its class, if mapping it would leave all else at a depth as it is. */
    boolean takeIfNothingSplits(int depth, int ownClass, int rank, int value) {
        int maskCount = makeMasks(rank, value);
        Bits.clear(pool, ownClass, rank);
        Bits.clear(pool, values(ownClass), value);
        recount(ownClass);
        boolean whole = true;
        for (int labelClass = start[depth]; whole && labelClass < start[depth + 1]; labelClass += stride) {
            whole = !isLive(labelClass) || liesInAMask(labelClass, touchesMapping(labelClass) ? maskCount : 1);
        }
        if (!whole) {
            Bits.set(pool, ownClass, rank);
            Bits.set(pool, values(ownClass), value);
            recount(ownClass);
        }
        meter.charge(start[depth + 1] - start[depth]);
        return whole;
    }

    private boolean liesInAMask(int labelClass, int maskCount) {
        for (int mask = 0; mask < maskCount; mask++) {
            long outside = 0;
            for (int i = 0; i < sizes; i++) {
                outside |= pool[labelClass + i] & ~masks[mask * sizes + i];
            }
            if (outside == 0) {
                return true;
            }
        }
        return false;
    }

    /** The first mask keeps what is next to neither; each further one what is next to both in one way. */
    private int makeMasks(int rank, int value) {
        int[] layers = pattern.layers[rank];
        masks = meter.fit(masks, (layers.length + 1L) * sizes);
        int rowWords = target.graph.words();
        for (int mask = 0; mask <= layers.length; mask++) {
            int at = mask * sizes;
            long flip = mask == 0 ? -1L : 0;
            long[] nodes = mask == 0 ? pattern.neighbours : pattern.neighboursByLayer[rank];
            int nodesAt = (mask == 0 ? rank : mask - 1) * nodeWords;
            for (int i = 0; i < nodeWords; i++) {
                masks[at + i] = nodes[nodesAt + i] ^ flip;
            }
            int row = target.rows.row(mask == 0 ? AdjacencyRows.ANY_EDGE : layers[mask - 1], value);
            long[] rows = target.rows.words();
            for (int i = 0; i < rowWords; i++) {
                masks[at + nodeWords + i] = rows[row + i] ^ flip;
            }
            Bits.clear(masks, at, rank);
            Bits.clear(masks, at + nodeWords, value);
        }
        return layers.length + 1;
    }

    private int filterNarrow(int from, int to, int firstOut, int mask, long touches) {
        long[] words = pool;
        long nodeMask0 = masks[mask];
        long nodeMask1 = masks[mask + 1];
        long valueMask0 = masks[mask + 2];
        long valueMask1 = masks[mask + 3];
        int out = firstOut;
        int sum = 0;
        for (int in = from; in < to; in += 5) {
            long nodes0 = words[in] & nodeMask0;
            long nodes1 = words[in + 1] & nodeMask1;
            long values0 = words[in + 2] & valueMask0;
            long values1 = words[in + 3] & valueMask1;
            int nodes = Long.bitCount(nodes0) + Long.bitCount(nodes1);
            int values = Long.bitCount(values0) + Long.bitCount(values1);
            words[out] = nodes0;
            words[out + 1] = nodes1;
            words[out + 2] = values0;
            words[out + 3] = values1;
            words[out + 4] = (words[in + 4] & TOUCHES_MAPPING) | touches | (long) values << SIZE_BITS | nodes;
            int pairs = Math.min(nodes, values);
            sum += pairs;
            out += 5 & (-pairs >> 31);
        }
        bound += sum;
        return out;
    }

    private int filter(int from, int to, int firstOut, int mask, long touches) {
        long[] words = pool;
        int out = firstOut;
        for (int in = from; in < to; in += stride) {
            int nodes = 0;
            for (int i = 0; i < nodeWords; i++) {
                words[out + i] = words[in + i] & masks[mask + i];
                nodes += Long.bitCount(words[out + i]);
            }
            int values = 0;
            for (int i = nodes == 0 ? sizes : nodeWords; i < sizes; i++) {
                words[out + i] = words[in + i] & masks[mask + i];
                values += Long.bitCount(words[out + i]);
            }
            if (values > 0) {
                words[out + sizes] =
                        (words[in + sizes] & TOUCHES_MAPPING) | touches | (long) values << SIZE_BITS | nodes;
                bound += Math.min(nodes, values);
                out += stride;
            }
        }
        return out;
    }
}

package dev.neo4jsip.solver.walk.moves;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Many partial matches, as a column for each variable. Each extends one of another batch, whose columns are fetched when they are
 * first read. A loop over a column lets the processor wait for many jumps in memory at once.
 */
public final class Batch {
    static final int CAPACITY = 1024;

    int size;

    /** For each, the position of the one that it extends. */
    final int[] parents = new int[CAPACITY];

    private final int nodeSlots;
    private final int[] @Nullable [] columns;
    private final boolean[] isOwn;
    private final boolean[] isFetched;
    private @Nullable Batch source;

    Batch(Frame frame) {
        nodeSlots = frame.nodes.length;
        columns = new int[nodeSlots + frame.relationships.length][];
        isOwn = new boolean[columns.length];
        isFetched = new boolean[columns.length];
    }

    /** A column that whoever fills the batch writes. */
    int[] own(boolean isNode, int slot) {
        isOwn[indexOf(isNode, slot)] = true;
        return array(indexOf(isNode, slot));
    }

    private int indexOf(boolean isNode, int slot) {
        return isNode ? slot : nodeSlots + slot;
    }

    private int[] array(int index) {
        int[] column = columns[index];
        if (column == null) {
            column = new int[CAPACITY];
            columns[index] = column;
        }
        return column;
    }

    /** Once its parents and its own columns have been written. */
    void extend(@Nullable Batch earlier, int count) {
        source = earlier;
        size = count;
        Arrays.fill(isFetched, false);
    }

    int[] column(boolean isNode, int slot) {
        return column(indexOf(isNode, slot));
    }

    private int[] column(int index) {
        int[] column = array(index);
        if (!isOwn[index] && !isFetched[index]) {
            int[] theirs = Objects.requireNonNull(source).column(index);
            for (int i = 0; i < size; i++) {
                column[i] = theirs[parents[i]];
            }
            isFetched[index] = true;
        }
        return column;
    }

    /** How often a node's vertex changes from one to the next. */
    int runsIn(int node) {
        int[] column = column(true, node);
        int runs = 0;
        for (int i = 1; i < size; i++) {
            runs += column[i] != column[i - 1] ? 1 : 0;
        }
        return runs;
    }

    /** Becomes those of another batch whose weight is not 0. */
    void select(Batch all, long[] weights) {
        int count = 0;
        // Without a branch, since it would be a coin toss.
        for (int i = 0; i < all.size; i++) {
            parents[count] = i;
            count += (int) (-weights[i] >>> (Long.SIZE - 1));
        }
        extend(all, count);
    }

    /** Puts one of them in a frame. */
    void load(int position, Frame frame) {
        if (source != null) {
            source.load(parents[position], frame);
        }
        for (int index = 0; index < columns.length; index++) {
            if (isOwn[index]) {
                frame.elements(index < nodeSlots)[index < nodeSlots ? index : index - nodeSlots] =
                        array(index)[position];
            }
        }
    }
}

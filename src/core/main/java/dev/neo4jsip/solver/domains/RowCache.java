package dev.neo4jsip.solver.domains;

import dev.neo4jsip.solver.model.Meter;
import java.util.Arrays;

/**
 * Rows of one or more adjacency matrices (<em>layers</em>), made on demand and kept in a cache of bounded size. A small
 * graph's matrices fit whole; a large one's rows are remade from its lists, so memory is never quadratic in the target.
 */
public abstract class RowCache {
    private static final int MOST_WORDS = 1 << 21;

    protected final CompactGraph graph;
    protected final Meter meter;
    private long[] words = {};
    private long[] keys = {};
    private int width;
    private int mask;

    protected RowCache(CompactGraph graph, Meter meter) {
        this.graph = graph;
        this.meter = meter;
    }

    /** Sets the bits of a row, which starts out empty. */
    protected abstract void fill(int layer, int value, long[] into, int offset);

    /** Forgets every row and adapts to the graph's current size. */
    protected final void resize(int layers) {
        width = graph.words();
        long wanted = Math.max(1, Math.min((long) layers * graph.size(), MOST_WORDS / width));
        int capacity = Integer.highestOneBit((int) (2 * wanted - 1));
        mask = capacity - 1;
        keys = meter.cleared(keys, capacity);
        words = meter.fit(words, (long) capacity * width);
    }

    public final long[] words() {
        return words;
    }

    /** The offset of a row in {@link #words}. It stays valid until the next call. */
    public final int row(int layer, int value) {
        long key = (long) layer * graph.size() + value + 1;
        int line = (int) key & mask;
        int offset = line * width;
        if (keys[line] != key) {
            Arrays.fill(words, offset, offset + width, 0);
            fill(layer, value, words, offset);
            keys[line] = key;
            meter.charge(width / 4 + graph.degree(value));
        }
        return offset;
    }
}

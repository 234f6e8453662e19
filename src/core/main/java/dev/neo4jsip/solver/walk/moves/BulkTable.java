package dev.neo4jsip.solver.walk.moves;

import dev.neo4jsip.graph.CurrentGuard;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/** Keeps a count for each vertex of a node. When one is asked for, all in its page are counted, since neighbouring rows are cheap to read. */
public final class BulkTable implements BulkCounter {
    private static final int PAGE_BITS = Integer.numberOfTrailingZeros(Batch.CAPACITY);

    private final BulkCounter part;
    private final int node;
    private final Kinds kinds;

    private final AtomicReferenceArray<long @Nullable []> shared;
    private final long[] @Nullable [] pages;
    private final Batch vertices;
    private final long[] found = new long[Batch.CAPACITY];

    /** {@code owner} is the same for the threads that may share their counts. */
    public BulkTable(BulkCounter part, int node, Kinds kinds, Object owner, Frame frame) {
        this.part = part;
        this.node = node;
        this.kinds = kinds;

        pages = new long[((kinds.end - kinds.first) >> PAGE_BITS) + 1][];
        shared = frame.shared.table(owner).wholePages(pages.length);
        vertices = new Batch(frame);
    }

    @Override
    public void count(Batch batch, long[] counts) {
        int[] asked = batch.column(true, node);
        for (int i = 0; i < batch.size; i++) {
            int offset = asked[i] - kinds.first;
            long[] page = pages[offset >> PAGE_BITS];
            counts[i] = (page != null ? page : fill(offset >> PAGE_BITS))[offset & (Batch.CAPACITY - 1)];
        }
    }

    private long[] fill(int number) {
        long[] page = shared.get(number);
        if (page == null) {
            CurrentGuard.get().reserve((long) Long.BYTES * Batch.CAPACITY);
            int first = kinds.first + (number << PAGE_BITS);
            int[] column = vertices.own(true, node);
            int size = 0;
            for (int v = first; v < Math.min(kinds.end, first + Batch.CAPACITY); v++) {
                if (kinds.accepts(v)) {
                    column[size++] = v;
                }
            }
            vertices.extend(null, size);
            part.count(vertices, found);
            page = new long[Batch.CAPACITY];
            for (int i = 0; i < size; i++) {
                page[column[i] - first] = found[i];
            }
            shared.set(number, page);
        }
        pages[number] = page;
        return page;
    }
}

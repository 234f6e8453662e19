package dev.neo4jsip.solver.walk.moves;

import dev.neo4jsip.graph.CurrentGuard;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.math.BigInteger;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/** A count for some vertices, in pages that are made when they are needed. Threads that race only repeat one. */
final class VertexTable {
    static final long UNKNOWN = -2;

    private static final int PAGE_BITS = 8;
    private static final int PAGE = 1 << PAGE_BITS;
    private static final int PAGES_PER_RESERVATION = 8;
    private static final long BYTES_PER_LARGE_COUNT = 128;
    private static final VarHandle CELLS = MethodHandles.arrayElementVarHandle(long[].class);

    // A cell holds its count less UNKNOWN, so that a new page knows nothing.
    private final long[] @Nullable [] pages;
    private final Map<Integer, BigInteger> large = new ConcurrentHashMap<>(0);
    private @Nullable AtomicReferenceArray<long @Nullable []> whole;
    private final AtomicInteger pageCount = new AtomicInteger();

    VertexTable(int vertices) {
        pages = new long[(vertices >> PAGE_BITS) + 1][];
    }

    /** For a {@link BulkTable}, whose pages are made whole. */
    synchronized AtomicReferenceArray<long @Nullable []> wholePages(int count) {
        whole = whole == null ? new AtomicReferenceArray<>(count) : whole;
        return whole;
    }

    /** {@link #UNKNOWN}, or a count for {@code counts}. */
    long get(int vertex, Counts counts) {
        long[] page = vertex >> PAGE_BITS < pages.length ? pages[vertex >> PAGE_BITS] : null;
        long count = page == null ? UNKNOWN : (long) CELLS.getOpaque(page, vertex & (PAGE - 1)) + UNKNOWN;
        if (count != Counts.LARGE) {
            return count;
        }
        BigInteger value = large.get(vertex);
        return value == null ? UNKNOWN : counts.of(value);
    }

    /** Most vertices that lie over the set are not kept. */
    void put(int vertex, long count, Counts counts) {
        if (vertex >> PAGE_BITS >= pages.length) {
            return;
        }
        long[] page = pages[vertex >> PAGE_BITS];
        if (page == null) {
            if (pageCount.incrementAndGet() % PAGES_PER_RESERVATION == 0) {
                CurrentGuard.get().reserve((long) PAGES_PER_RESERVATION * PAGE * Long.BYTES);
            }
            page = new long[PAGE];
            pages[vertex >> PAGE_BITS] = page;
        }
        if (count == Counts.LARGE) {
            CurrentGuard.get().reserve(BYTES_PER_LARGE_COUNT);
            large.put(vertex, counts.peek());
        }
        CELLS.setOpaque(page, vertex & (PAGE - 1), count - UNKNOWN);
    }
}

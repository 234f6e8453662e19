package dev.neo4jsip.neo4j.call;

import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.neo4j.cache.HeapBudget;
import dev.neo4jsip.neo4j.kernel.MemoryRefusal;
import org.neo4j.procedure.TerminationGuard;
import org.neo4j.procedure.memory.ProcedureMemoryTracker;

/** One call's link to its transaction: ends with it, and charges memory to it and to the {@link HeapBudget}. */
public final class CallGuard implements Guard, AutoCloseable {
    // Memory is charged ahead in steps, since readers reserve a few bytes at a time.
    private static final long STEP = 1 << 16;

    private final TerminationGuard termination;
    private final ProcedureMemoryTracker tracker;
    private long charged;
    private long used;
    private boolean closed;

    public CallGuard(TerminationGuard termination, ProcedureMemoryTracker tracker) {
        this.termination = termination;
        this.tracker = tracker;
    }

    @Override
    public void check() {
        termination.check();
    }

    @Override
    public void reserve(long bytes) {
        used += bytes;
        if (used > charged || used < charged - 2 * STEP) {
            chargeUpTo(used + STEP);
        }
    }

    private synchronized void chargeUpTo(long total) {
        long more = total - charged;
        if (closed) {
            return;
        }
        if (more < 0) {
            tracker.releaseHeap(-more);
            HeapBudget.SHARED.giveBack(-more);
        } else if (HeapBudget.SHARED.tryTake(more)) {
            chargeTransaction(more);
        } else {
            String message = tooLarge("all sip calls and snapshots together may hold "
                    + megabytes(HeapBudget.SHARED.limit) + " (" + HeapBudget.PROPERTY + "), of which others hold "
                    + megabytes(HeapBudget.SHARED.held() + HeapBudget.SHARED.cached() - charged));
            throw total <= HeapBudget.SHARED.limit ? MemoryRefusal.forNow(message) : new IllegalStateException(message);
        }
        charged = total;
    }

    private void chargeTransaction(long more) {
        try {
            tracker.allocateHeap(more);
        } catch (RuntimeException refused) {
            HeapBudget.SHARED.giveBack(more);
            throw MemoryRefusal.after(refused, tooLarge("Neo4j refused it: " + refused.getMessage()));
        }
    }

    private String tooLarge(String why) {
        return "This call needs at least " + megabytes(used) + " of memory, but " + why
                + ". Narrow it with labels and types in the pattern, with nodeLabels, relationshipTypes or graphs, or with bind";
    }

    private static String megabytes(long bytes) {
        return ((bytes + 999_999) / 1_000_000) + " MB";
    }

    @Override
    public synchronized void close() {
        if (!closed) {
            closed = true;
            HeapBudget.SHARED.giveBack(charged);
            tracker.close();
        }
    }
}

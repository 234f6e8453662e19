package dev.neo4jsip.neo4j.cache;

import dev.neo4jsip.graph.GraphSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** What the cached copies of all databases occupy. A graph set is counted once, for as long as a copy or a search has it. */
final class CacheMemory {
    // A copy that is being made notices within milliseconds that it has been dropped.
    private static final long GIVING_WAY_NANOS = 1_000_000_000;

    /** What can be dropped to make room. */
    interface Tenant {
        long lastUsedNanos();

        /** Must lead to {@link #leave}. */
        void evict();
    }

    private final LongSupplier budget;
    private final LongSupplier room;
    private final Set<Tenant> tenants = ConcurrentHashMap.newKeySet();
    private final IdentityHashMap<GraphSet, Use> uses = new IdentityHashMap<>();
    private final AtomicLong working = new AtomicLong();
    private volatile long resident;

    private static final class Use {
        final long bytes;
        int holders;

        Use(GraphSet graphs) {
            bytes = graphs.bytes();
        }
    }

    /** {@code room} is what calls and named snapshots leave of the heap's budget. */
    CacheMemory(LongSupplier budget, LongSupplier room) {
        this.budget = budget;
        this.room = room;
    }

    long budget() {
        return budget.getAsLong();
    }

    long bytes() {
        return resident + working.get();
    }

    boolean hasRoomFor(long more) {
        return resident + more <= budget() && bytes() + more <= room.getAsLong();
    }

    void enter(Tenant tenant) {
        tenants.add(tenant);
    }

    void leave(Tenant tenant) {
        tenants.remove(tenant);
    }

    synchronized void retain(List<GraphSet> sets) {
        for (GraphSet graphs : sets) {
            Use use = uses.computeIfAbsent(graphs, Use::new);
            resident += use.holders++ == 0 ? use.bytes : 0;
        }
    }

    synchronized void release(List<GraphSet> sets) {
        for (GraphSet graphs : sets) {
            Use use = Objects.requireNonNull(uses.get(graphs));
            if (--use.holders == 0) {
                resident -= use.bytes;
                uses.remove(graphs);
            }
        }
    }

    /** For the changes beside a copy's arrays, which are in use already; negative to give it back. */
    synchronized void hold(long bytes) {
        resident += bytes;
    }

    /** For what a copy keeps beside its graphs; negative to give it back. It may push out other copies. */
    boolean tryHold(long bytes, Tenant holder) {
        if (bytes > 0 && (bytes > budget() || !evictUntil(() -> hasRoomFor(bytes), holder))) {
            return false;
        }
        hold(bytes);
        return true;
    }

    /** For making a copy. It may push out others that are idle, but never a call. */
    boolean tryWork(long bytes, Tenant maker) {
        working.addAndGet(bytes);
        if (bytes <= 0 || evictUntil(this::fitsTheHeap, maker)) {
            return true;
        }
        working.addAndGet(-bytes);
        return false;
    }

    /** Drops other copies, the longest unused first, until the budget holds. */
    void keepBudget(Tenant newest) {
        evictUntil(() -> resident <= budget(), newest);
    }

    /** Frees what calls and named snapshots have taken room for. False if running searches hold too much of it. */
    boolean giveWay() {
        long startedAt = System.nanoTime();
        while (!evictUntil(this::fitsTheHeap, null)) {
            if (working.get() == 0 || System.nanoTime() - startedAt > GIVING_WAY_NANOS) {
                return fitsTheHeap();
            }
            LockSupport.parkNanos(100_000);
        }
        return true;
    }

    private boolean fitsTheHeap() {
        return bytes() <= room.getAsLong();
    }

    private boolean evictUntil(BooleanSupplier fits, @Nullable Tenant spared) {
        while (!fits.getAsBoolean()) {
            Optional<Tenant> oldest = tenants.stream()
                    .filter(tenant -> !tenant.equals(spared))
                    .min((a, b) -> Long.signum(a.lastUsedNanos() - b.lastUsedNanos()));
            if (oldest.isEmpty()) {
                return false;
            }
            oldest.get().evict();
        }
        return true;
    }
}

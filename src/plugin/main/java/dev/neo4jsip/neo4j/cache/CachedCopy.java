package dev.neo4jsip.neo4j.cache;

import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.neo4j.kernel.KernelSession;
import dev.neo4jsip.neo4j.kernel.RunningDatabase;
import dev.neo4jsip.neo4j.read.PropertyKeys;
import dev.neo4jsip.neo4j.read.Scope;
import dev.neo4jsip.scan.view.Projection;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The cache's entry for one scope: its newest version if it has one, and the rent paid towards the next. */
final class CachedCopy implements CacheMemory.Tenant {
    // Prices that nobody would notice: a few milliseconds once, or a fraction of one after each commit.
    private static final long TRIFLING_READ = 20_000;
    private static final long TRIFLING_PATCH = 2_000;
    private static final int ELEMENTS_COPIED_PER_READ = 40;
    private static final int LEAST_BYTES_PER_ENTITY = 24;
    private static final long PATIENCE_MILLIS = 250;
    // A build, the patch that catches up with it, and another caller's work in between.
    private static final int MOST_WAITS = 4;

    final RunningDatabase store;
    final Scope scope;
    private final CommitLog log;
    private final CacheMemory memory;
    private final RentOrBuy rent = new RentOrBuy();
    private @Nullable ResidentCopy resident;
    private @Nullable CommitBacklog backlog;
    private @Nullable CopyJob runningJob;
    private long hits;
    private boolean isRetired;
    private volatile long lastUsedNanos = System.nanoTime();

    CachedCopy(RunningDatabase store, Scope scope, CommitLog log, CacheMemory memory) {
        this.store = store;
        this.scope = scope;
        this.log = log;
        this.memory = memory;
    }

    /** Null if the caller had better read afresh. The caller has no writes and may read everything. */
    @Nullable
    Lease lease(KernelSession caller, ReadRequest request, Guard guard) {
        long lastCommitted = store.lastCommitted();
        lastUsedNanos = System.nanoTime();
        Lease lease = leaseIfReady(lastCommitted, request, DataSource.CACHE);
        long foreseen = lease == null ? request.foreseenWork().getAsLong() : 0;
        DataSource source = DataSource.CACHE;
        for (int waits = 0; lease == null && waits < MOST_WAITS; waits++) {
            CopyJob earlier = running();
            CopyJob work = earlier != null ? earlier : beginIfWorthIt(caller, lastCommitted, request, foreseen);
            if (work != null) {
                if (!work.await(patience(work, earlier == null, foreseen, request.timeoutMs()), guard)) {
                    return null;
                }
                source = Collections.max(List.of(source, work.source));
            }
            lease = leaseIfReady(lastCommitted, request, source);
            if (work == null || !exists()) {
                break;
            }
        }
        return lease;
    }

    /** A call whose own read would be short waits only briefly, and only for work that it set off or that is slight. */
    private static long patience(CopyJob work, boolean isOwn, long foreseen, long timeoutMs) {
        if (foreseen >= work.price / 2) {
            return Long.MAX_VALUE;
        }
        boolean isSlight = work.price <= TRIFLING_PATCH;
        // Slight work that is late shows a busy machine, on which a read would be late too.
        long millis = isOwn && isSlight ? 8 * PATIENCE_MILLIS : isOwn || isSlight ? PATIENCE_MILLIS : 0;
        return TimeUnit.MILLISECONDS.toNanos(Math.min(millis, timeoutMs / 4));
    }

    private synchronized @Nullable Lease leaseIfReady(long lastCommitted, ReadRequest request, DataSource source) {
        if (resident == null || !resident.version.serves(lastCommitted, request)) {
            return null;
        }
        if (source != DataSource.READ) {
            hits++;
            rent.hit();
        }
        return new Lease(resident, source);
    }

    private synchronized @Nullable CopyJob running() {
        return runningJob;
    }

    private synchronized @Nullable CopyJob beginIfWorthIt(
            KernelSession caller, long lastCommitted, ReadRequest request, long foreseen) {
        CopyVersion old = resident == null ? null : resident.version;
        if (runningJob != null || isRetired || (old != null && old.serves(lastCommitted, request))) {
            return runningJob;
        }
        boolean isPatch = old != null && old.keys().containsAll(request.keys());
        long price = old == null ? scope.entities(caller, Projection.EVERYTHING) : priceOfUpdating(old, request);
        // The counts cannot tell how much of the store a collection takes, so one that looks too large is tried, but
        // late.
        boolean looksTooLarge = old == null && price * LEAST_BYTES_PER_ENTITY > memory.budget();
        if (!rent.buys(
                looksTooLarge ? 8 * price : price,
                foreseen,
                looksTooLarge ? 0 : isPatch ? TRIFLING_PATCH : TRIFLING_READ)) {
            return null;
        }
        CopyJob work = new CopyJob(this, memory, price, isPatch ? DataSource.PATCHED : DataSource.READ);
        runningJob = work;
        memory.enter(this);
        if (backlog == null) {
            backlog = log.follow(price, this::drop);
        }
        work.start(log, backlog, old, request);
        return work;
    }

    private long priceOfUpdating(CopyVersion old, ReadRequest request) {
        PropertyKeys missing = request.keys().without(old.keys());
        return Objects.requireNonNull(backlog).weight()
                + (request.asOneLayer()
                                ? (long) old.graphs().vertexCount()
                                        + old.graphs().relationshipCount()
                                : old.graphs().costOfAnEdit())
                        / ELEMENTS_COPIED_PER_READ
                + (missing.ofNodes().isEmpty() ? 0 : old.graphs().vertexCount())
                + (missing.ofRelationships().isEmpty() ? 0 : old.graphs().relationshipCount());
    }

    synchronized void payRent(long work) {
        rent.pay(work);
    }

    /** With null, the work failed. */
    void finish(CopyJob work, CopyUpdater.@Nullable Step step) {
        CopyVersion version = step == null ? null : step.version();
        synchronized (this) {
            if (!work.equals(runningJob)) {
                return;
            }
            if (step == null || version == null || version.graphs().bytes() > memory.budget()) {
                drop();
                return;
            }
            runningJob = null;
            ResidentCopy old = resident;
            resident = old == null
                    ? new ResidentCopy(version, scope.isCollection(), memory, new Annex(memory, this))
                    : old.followedBy(step);
            Objects.requireNonNull(backlog).forgetUpTo(version.asOf());
            if (old != null) {
                old.release();
            }
        }
        memory.keepBudget(this);
    }

    synchronized boolean exists() {
        return backlog != null;
    }

    /** Searches that have a version keep it. */
    synchronized void drop() {
        if (runningJob != null) {
            runningJob.cancel();
            runningJob = null;
            rent.wasted();
        }
        if (resident != null) {
            resident.release();
            resident = null;
        }
        if (backlog != null) {
            backlog.close();
            backlog = null;
        }
        hits = 0;
        memory.leave(this);
    }

    /** For an entry that the cache has forgotten, which callers may still have in hand. */
    synchronized void retire() {
        isRetired = true;
        drop();
    }

    @Override
    public synchronized void evict() {
        if (runningJob == null) {
            // Two copies that do not fit together would otherwise be built in turns.
            rent.wasted();
        }
        drop();
    }

    @Override
    public long lastUsedNanos() {
        return lastUsedNanos;
    }

    synchronized @Nullable CopySummary summary() {
        if (resident == null) {
            return null;
        }
        CopyVersion version = resident.version;
        return new CopySummary(
                scope,
                version.keys(),
                version.graphs().graphCount(),
                version.graphs().vertexCount(),
                version.graphs().relationshipCount(),
                resident.bytes(),
                hits,
                Instant.now().minusNanos(System.nanoTime() - lastUsedNanos));
    }
}

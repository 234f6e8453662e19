package dev.neo4jsip.neo4j.cache;

import dev.neo4jsip.graph.GraphVersion;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.graph.edit.Versions;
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
    // A build, the patch that catches up with it, a merge, and another caller's work before each.
    private static final int MOST_WAITS = 6;
    private static final long IN_USE_NANOS = TimeUnit.MINUTES.toNanos(1);

    /** What a caller waits for. It runs {@code inline} itself, once it holds no lock. */
    private record Work(CopyJob job, boolean isOwn, long foreseen, Runnable inline) {}

    final RunningDatabase store;
    final Scope scope;
    private final CommitLog log;
    private final CacheMemory memory;
    private final RentOrBuy rent = new RentOrBuy();
    private @Nullable ResidentCopy resident;
    private @Nullable CommitBacklog backlog;
    private @Nullable CopyJob runningJob;
    // The newest version without changes beside its arrays, and what it was made of until the resident has moved to it.
    private @Nullable ResidentCopy merged;
    private @Nullable GraphVersion mergedFrom;
    private @Nullable CopyJob mergeJob;
    private long hits;
    private boolean isRetired;
    private volatile long lastUsedNanos = System.nanoTime();

    CachedCopy(RunningDatabase store, Scope scope, CommitLog log, CacheMemory memory) {
        this.store = store;
        this.scope = scope;
        this.log = log;
        this.memory = memory;
    }

    /** What is committed; null if the caller had better read afresh. The caller may read everything. */
    @Nullable
    Lease lease(KernelSession caller, ReadRequest request, Guard guard) {
        long lastCommitted = store.lastCommitted();
        lastUsedNanos = System.nanoTime();
        Lease lease = leaseIfReady(lastCommitted, request, DataSource.CACHE);
        DataSource source = DataSource.CACHE;
        for (int waits = 0; lease == null && waits < MOST_WAITS; waits++) {
            Work work = nextWork(caller, lastCommitted, request);
            if (work != null) {
                work.inline().run();
                if (!work.job().await(patience(work, request), guard)) {
                    return null;
                }
                source = Collections.max(List.of(source, work.job().source));
            }
            lease = leaseIfReady(lastCommitted, request, source);
            if (work == null || !exists()) {
                break;
            }
        }
        return lease;
    }

    /** Another's work that has to end first, or else new work if it is worth its price. */
    private @Nullable Work nextWork(KernelSession caller, long lastCommitted, ReadRequest request) {
        // Asking may take a while, and a slight patch is bought whatever the answer.
        long foreseen =
                needsOnlyASlightPatch(request) ? 0 : request.foreseenWork().getAsLong();
        synchronized (this) {
            boolean isCurrent = resident != null && resident.version.serves(lastCommitted, request);
            CopyJob running = isCurrent ? mergeJob : runningJob;
            if (running != null) {
                return new Work(running, false, foreseen, () -> {});
            }
            return isRetired
                    ? null
                    : isCurrent ? mergeIfWorthIt(request, foreseen) : updateIfWorthIt(caller, request, foreseen);
        }
    }

    private synchronized boolean needsOnlyASlightPatch(ReadRequest request) {
        return request.form() == ReadRequest.Form.ANY
                && resident != null
                && priceOfUpdating(resident.version, request) <= TRIFLING_PATCH;
    }

    /** A call whose own read would be short waits only briefly, and only for work that it set off or that is slight. */
    private static long patience(Work work, ReadRequest request) {
        if (work.foreseen() >= work.job().price / 2) {
            return Long.MAX_VALUE;
        }
        boolean isOwn = work.isOwn();
        boolean isSlight = work.job().price <= TRIFLING_PATCH;
        // Slight work that is late shows a busy machine, on which a read would be late too.
        long millis = isOwn && isSlight ? 8 * PATIENCE_MILLIS : isOwn || isSlight ? PATIENCE_MILLIS : 0;
        return TimeUnit.MILLISECONDS.toNanos(Math.min(millis, request.timeoutMs() / 4));
    }

    private synchronized @Nullable Lease leaseIfReady(long lastCommitted, ReadRequest request, DataSource source) {
        ResidentCopy ready = resident == null || request.form().takes(resident.version.graphs()) ? resident : merged;
        if (ready == null || !ready.version.serves(lastCommitted, request)) {
            return null;
        }
        if (source != DataSource.READ) {
            hits++;
            rent.hit();
        }
        return new Lease(ready, source);
    }

    private @Nullable Work updateIfWorthIt(KernelSession caller, ReadRequest request, long foreseen) {
        CopyVersion old = resident == null ? null : resident.version;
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
        return update(request, price, isPatch, foreseen);
    }

    private Work update(ReadRequest request, long price, boolean isPatch, long foreseen) {
        CopyVersion old = resident == null ? null : resident.version;
        CopyJob job = new CopyJob(this, memory, price, isPatch ? DataSource.PATCHED : DataSource.READ);
        runningJob = job;
        memory.enter(this);
        CommitBacklog commits = backlog != null ? backlog : log.follow(price, this::drop);
        backlog = commits;
        Runnable run = () -> job.run(own -> job.update(own, log, commits, old, request), step -> finish(job, step));
        // Waking another thread would take longer than a slight patch of one graph.
        if (isPatch && price <= TRIFLING_PATCH && !scope.isCollection()) {
            return new Work(job, true, foreseen, run);
        }
        CacheThreads.run(run);
        return new Work(job, true, foreseen, () -> {});
    }

    private long priceOfUpdating(CopyVersion old, ReadRequest request) {
        PropertyKeys missing = request.keys().without(old.keys());
        return Objects.requireNonNull(backlog).weight()
                + (scope.isCollection() && request.form() == ReadRequest.Form.MERGED
                        ? priceOfMerging(old.graphs())
                        : old.graphs().costOfAnEdit() / ELEMENTS_COPIED_PER_READ)
                + (missing.ofNodes().isEmpty() ? 0 : old.graphs().vertexCount())
                + (missing.ofRelationships().isEmpty() ? 0 : old.graphs().relationshipCount());
    }

    static long priceOfMerging(GraphVersion graphs) {
        return graphs.size() / ELEMENTS_COPIED_PER_READ;
    }

    private @Nullable Work mergeIfWorthIt(ReadRequest request, long foreseen) {
        GraphVersion graphs = Objects.requireNonNull(resident).version.graphs();
        return !request.form().takes(graphs) && rent.buys(priceOfMerging(graphs), foreseen, TRIFLING_PATCH)
                ? new Work(merge(), true, foreseen, () -> {})
                : null;
    }

    /** Merges the changes of one graph into new arrays, while patches go on. */
    private CopyJob merge() {
        CopyVersion from = Objects.requireNonNull(resident).version;
        CopyJob job = new CopyJob(this, memory, priceOfMerging(from.graphs()), DataSource.PATCHED);
        mergeJob = job;
        CacheThreads.run(() -> job.run(
                own -> new CopyUpdater.Step(from.merged(job), Versions.changesAsEdit(from.graphs())),
                step -> finishMerge(job, from.graphs(), step)));
        return job;
    }

    /** Keeps the patches of a copy that is in use slight, however seldom it is called for. */
    void keepUp() {
        Runnable patch;
        synchronized (this) {
            if (resident == null
                    || backlog == null
                    || runningJob != null
                    || scope.isCollection()
                    || backlog.weight() < TRIFLING_PATCH / 2
                    || System.nanoTime() - lastUsedNanos > IN_USE_NANOS) {
                return;
            }
            patch = update(
                            new ReadRequest(scope, resident.version.keys(), ReadRequest.Form.ANY, () -> 0, 0),
                            backlog.weight(),
                            true,
                            0)
                    .inline();
        }
        patch.run();
    }

    /** Whether its one graph has changes beside its arrays, or is about to get some. */
    synchronized boolean isBeingEdited() {
        return resident != null
                && (!resident.version.graphs().isMerged() || resident.version.asOf() < store.lastCommitted());
    }

    synchronized void payRent(long work) {
        rent.pay(work);
    }

    /** With null, the work failed. */
    private void finish(CopyJob work, CopyUpdater.@Nullable Step step) {
        synchronized (this) {
            if (!work.equals(runningJob)) {
                return;
            }
            if (step == null || step.version().graphs().bytes() > memory.budget()) {
                drop();
                return;
            }
            runningJob = null;
            ResidentCopy old = resident;
            advanceTo(
                    old == null
                            ? new ResidentCopy(step.version(), scope.isCollection(), memory, new Annex(memory, this))
                            : old.followedBy(step));
            Objects.requireNonNull(backlog).forgetUpTo(step.version().asOf());
            moveToMergedArrays();
        }
        memory.keepBudget(this);
    }

    private void finishMerge(CopyJob work, GraphVersion from, CopyUpdater.@Nullable Step step) {
        synchronized (this) {
            if (!work.equals(mergeJob)) {
                return;
            }
            mergeJob = null;
            if (step == null) {
                // Its changes would only grow.
                rent.wasted();
                drop();
                return;
            }
            if (merged != null && merged.version.graphs().sets().equals(from.sets())) {
                setMerged(merged.followedBy(step));
                mergedFrom = from;
            }
            moveToMergedArrays();
        }
        memory.keepBudget(this);
    }

    /** A patch that is running would come back with the old arrays, so this is left to its end. */
    private void moveToMergedArrays() {
        if (runningJob != null || resident == null || merged == null) {
            return;
        }
        GraphVersion moved = mergedFrom == null
                ? null
                : Versions.rebased(resident.version.graphs(), mergedFrom, merged.version.graphs(), Guard.NONE);
        mergedFrom = null;
        if (moved != null) {
            advanceTo(merged.followedBy(new CopyUpdater.Step(resident.version.with(moved), null)));
        }
        if (mergeJob == null
                && Versions.isDueForAMerge(
                        Objects.requireNonNull(resident).version.graphs())) {
            merge();
        }
    }

    private void advanceTo(@Nullable ResidentCopy next) {
        ResidentCopy old = resident;
        resident = next;
        memory.hold((next == null ? 0 : next.version.graphs().bytesOfChanges())
                - (old == null ? 0 : old.version.graphs().bytesOfChanges()));
        if (next == null || next.version.graphs().changes() == null) {
            if (next != null) {
                next.retain();
            }
            setMerged(next);
            mergedFrom = null;
        }
        if (old != null) {
            old.release();
        }
    }

    private void setMerged(@Nullable ResidentCopy next) {
        if (merged != null) {
            merged.release();
        }
        merged = next;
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
        if (mergeJob != null) {
            mergeJob.cancel();
            mergeJob = null;
        }
        advanceTo(null);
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
                resident.bytes() + (merged == null || merged.equals(resident) ? 0 : merged.bytesOfProjections()),
                hits,
                Instant.now().minusNanos(System.nanoTime() - lastUsedNanos));
    }
}

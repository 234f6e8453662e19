package dev.neo4jsip.neo4j.cache;

import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.neo4j.kernel.KernelSession;
import dev.neo4jsip.neo4j.read.PropertyKeys;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One piece of work on a cached copy: building it, patching it, merging it, or adding properties. It has a transaction of its own, and
 * unless it is slight a thread, so that callers share it, and none of them can end it by timing out or spoil it by writing.
 */
final class CopyJob implements Guard {
    private static final long STEP = 1 << 16;
    // A read holds up to five times what it keeps.
    private static final int PEAK_OVER_KEPT = 6;
    private static final long LONGEST_SETTLING_NANOS = 50_000_000;
    private static final long SETTLING_NANOS_PER_ENTITY = 10;
    private static final long POLL_MILLIS = 5;

    final long price;
    final DataSource source;
    private final CachedCopy copy;
    private final CacheMemory memory;
    private final CountDownLatch done = new CountDownLatch(1);
    private volatile boolean isCancelled;
    private @Nullable KernelSession session;
    private long used;
    private long charged;

    CopyJob(CachedCopy copy, CacheMemory memory, long price, DataSource source) {
        this.copy = copy;
        this.memory = memory;
        this.price = price;
        this.source = source;
    }

    /** Does some work on this thread, and hands over its result; null if it failed. */
    void run(Function<KernelSession, CopyUpdater.@Nullable Step> work, Consumer<CopyUpdater.@Nullable Step> finish) {
        CopyUpdater.Step step = null;
        try {
            KernelSession own = copy.store.openSession();
            session = own;
            try {
                step = work.apply(own);
            } finally {
                own.transaction().close();
            }
        } catch (RuntimeException | OutOfMemoryError | LinkageError failure) {
            // Whoever waits reads afresh, and meets the cause there if it is no fault of the cache's.
        } finally {
            try {
                memory.tryWork(-charged, copy);
                finish.accept(step);
            } finally {
                done.countDown();
            }
        }
    }

    /** Makes a version that serves a request. */
    CopyUpdater.@Nullable Step update(
            KernelSession own, CommitLog log, CommitBacklog backlog, @Nullable CopyVersion old, ReadRequest request) {
        PropertyKeys keys = request.keys();
        CopyUpdater editor = new CopyUpdater(own, copy.scope, backlog, this);
        CopyUpdater.Step step = old == null ? new CopyUpdater.Step(build(log, editor, keys), null) : editor.after(old);
        if (step == null || step.version().serves(Long.MIN_VALUE, request)) {
            return step;
        }
        return new CopyUpdater.Step(
                step.version().keys().containsAll(keys)
                        ? step.version().merged(this)
                        : editor.widened(step.version(), keys),
                null);
    }

    /** A commit that was under way when the listening began is missed, but then a second reading comes after it. */
    private CopyVersion build(CommitLog log, CopyUpdater editor, PropertyKeys keys) {
        LockSupport.parkNanos(
                Math.min(LONGEST_SETTLING_NANOS, price * SETTLING_NANOS_PER_ENTITY) - log.nanosListened());
        CopyVersion version = editor.first(keys);
        if (editor.canFollow(version)) {
            return version;
        }
        check();
        reserve(-used);
        return editor.first(keys);
    }

    /** True if it ended within the time. The guard may throw. */
    boolean await(long nanos, Guard guard) {
        long startedAt = System.nanoTime();
        try {
            while (done.getCount() > 0 && System.nanoTime() - startedAt < nanos) {
                guard.check();
                boolean unused =
                        done.await(Math.min(nanos, TimeUnit.MILLISECONDS.toNanos(POLL_MILLIS)), TimeUnit.NANOSECONDS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("The call was interrupted");
        }
        return done.getCount() == 0;
    }

    void cancel() {
        isCancelled = true;
    }

    @Override
    public void check() {
        if (isCancelled || !copy.store.isRunning()) {
            throw new CancellationException("The copy is no longer wanted");
        }
        Objects.requireNonNull(session).check();
    }

    @Override
    public void reserve(long bytes) {
        used += bytes;
        if (used > charged || used < charged - 2 * STEP) {
            long more = used + STEP - charged;
            if ((used - STEP) / PEAK_OVER_KEPT > memory.budget() || !memory.tryWork(more, copy)) {
                throw new CancellationException("The copy does not fit");
            }
            charged += more;
            Objects.requireNonNull(session).reserve(more);
        }
    }
}

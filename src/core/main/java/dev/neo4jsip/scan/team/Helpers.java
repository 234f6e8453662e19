package dev.neo4jsip.scan.team;

import dev.neo4jsip.graph.CurrentGuard;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.scan.parallel.Interruption;
import dev.neo4jsip.scan.parallel.SharedWork;
import dev.neo4jsip.scan.parallel.ThreadGuard;
import dev.neo4jsip.scan.parallel.Throwables;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Those who join a task on one graph: how they are stopped, how their failure reaches the task, and what memory they hold. */
abstract class Helpers implements SharedWork {
    static final long SLICE_WORK = 1_000_000;
    static final long WAIT_NANOS = 50_000;

    /** The guard of one helper, which passes from thread to thread. */
    final class HelperGuard implements Guard {
        private Guard borrowed = Guard.NONE;
        private @Nullable ThreadGuard thread;

        /** False if the work was interrupted or failed, which ends it for all. */
        boolean run(Guard guard, ThreadGuard on, Runnable slice) {
            borrowed = guard;
            thread = on;
            Guard earlier = CurrentGuard.set(this);
            try {
                slice.run();
                return true;
            } catch (Interruption e) {
                stopped = true;
            } catch (RuntimeException | Error e) {
                failure = e;
                stopped = true;
            } finally {
                CurrentGuard.set(earlier);
            }
            return false;
        }

        @Override
        public void check() {
            borrowed.check();
            if (stopped) {
                throw new Interruption();
            }
        }

        @Override
        public void reserve(long bytes) {
            reserved.addAndGet(bytes);
            Objects.requireNonNull(thread).reserve(bytes, this);
        }
    }

    volatile boolean stopped;

    private final AtomicInteger running = new AtomicInteger();
    private final AtomicLong reserved = new AtomicLong();
    private volatile @Nullable Throwable failure;

    abstract void help(Guard guard, ThreadGuard thread);

    @Override
    public final void runSlice(Guard guard, ThreadGuard thread) {
        running.incrementAndGet();
        try {
            help(guard, thread);
        } finally {
            running.decrementAndGet();
        }
    }

    public final boolean hasStopped() {
        return stopped;
    }

    @Override
    public final void stop() {
        stopped = true;
        while (running.get() > 0) {
            LockSupport.parkNanos(WAIT_NANOS);
        }
    }

    public final boolean hasFailed() {
        return failure != null;
    }

    /** For work that stopped before its end: throws, on the task's thread, what a helper met. */
    public final RuntimeException whyStopped() {
        Throwables.rethrow(failure);
        return new Interruption();
    }

    /** Stops the helpers, and gives back their memory. */
    public final void dismiss(ThreadGuard thread) {
        stop();
        thread.release(reserved.getAndSet(0));
    }
}

package dev.neo4jsip.neo4j.cache;

import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** The threads that work on copies and tidy up after them. There are none while nothing is held. */
public final class CacheThreads {
    private static final int IDLE_SECONDS = 5;
    private static final long SWEEP_MILLIS = 1000;
    private static final ThreadPoolExecutor WORKERS = new ThreadPoolExecutor(
            0, Integer.MAX_VALUE, IDLE_SECONDS, TimeUnit.SECONDS, new SynchronousQueue<>(), job -> {
                Thread thread = new Thread(job, "neo4j-sip-cache");
                thread.setDaemon(true);
                return thread;
            });

    private CacheThreads() {}

    static void run(Runnable job) {
        WORKERS.execute(job);
    }

    /** Runs a sweep every second, from when it is woken until it says that nothing is left to watch. */
    public static final class Sweeper {
        private final BooleanSupplier sweep;
        private final AtomicInteger wakings = new AtomicInteger();

        public Sweeper(BooleanSupplier sweep) {
            this.sweep = sweep;
        }

        public void wake() {
            if (wakings.getAndUpdate(seen -> Math.min(2, seen + 1)) == 0) {
                run(this::watch);
            }
        }

        private void watch() {
            do {
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(SWEEP_MILLIS));
                wakings.set(1);
            } while (sweep.getAsBoolean() || !wakings.compareAndSet(1, 0));
        }
    }
}

package dev.neo4jsip.scan.parallel;

import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * The threads that all scans share: at most one for each core, and none when idle. A scan's caller always works on it too,
 * so a full pool slows a scan down but never blocks it.
 */
public final class WorkerPool {
    public static final int SIZE = Runtime.getRuntime().availableProcessors();

    private static final int IDLE_SECONDS = 5;
    private static final AtomicInteger STARTED = new AtomicInteger();
    private static final ThreadPoolExecutor POOL = newPool();

    private WorkerPool() {}

    static void submit(Runnable helper) {
        POOL.execute(helper);
    }

    /** Takes back a helper that has not started. */
    static void withdraw(Runnable helper) {
        POOL.getQueue().removeIf(queued -> queued == helper);
    }

    static boolean othersAreWaiting() {
        return !POOL.getQueue().isEmpty();
    }

    private static ThreadPoolExecutor newPool() {
        ThreadPoolExecutor pool =
                new ThreadPoolExecutor(SIZE, SIZE, IDLE_SECONDS, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), job -> {
                    Thread thread = new Thread(job, "neo4j-sip-worker-" + STARTED.incrementAndGet());
                    thread.setDaemon(true);
                    return thread;
                });
        pool.allowCoreThreadTimeOut(true);
        return pool;
    }
}

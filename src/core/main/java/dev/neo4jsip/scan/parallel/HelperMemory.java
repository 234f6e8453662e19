package dev.neo4jsip.scan.parallel;

import dev.neo4jsip.graph.Guard;
import java.util.concurrent.locks.LockSupport;

/**
 * Memory that a scan's caller has reserved for its helpers. Only the caller's thread may speak to its guard, so a helper
 * that needs more says so, and waits until the caller has seen to it.
 */
final class HelperMemory {
    private static final long SPARE = 1 << 18;
    private static final long WAIT_NANOS = 200_000;

    private final Guard callerGuard;
    // Below zero while a helper is waiting.
    private long available;
    private volatile boolean isOverdrawn;

    HelperMemory(Guard callerGuard) {
        this.callerGuard = callerGuard;
    }

    /** On a helper's thread. {@code helperGuard} can end the wait. */
    void draw(long bytes, Guard helperGuard) {
        synchronized (this) {
            available -= bytes;
            isOverdrawn = available < 0;
        }
        while (isOverdrawn) {
            helperGuard.check();
            LockSupport.parkNanos(WAIT_NANOS);
        }
    }

    synchronized void giveBack(long bytes) {
        available += bytes;
        isOverdrawn = available < 0;
    }

    /** On the caller's thread, whenever it polls its guard. */
    void replenish() {
        if (isOverdrawn) {
            synchronized (this) {
                callerGuard.reserve(SPARE - available);
                available = SPARE;
                isOverdrawn = false;
            }
        }
    }

    /** Before helpers are called, so that small needs never make one wait. */
    synchronized void prime() {
        if (available == 0) {
            callerGuard.reserve(SPARE);
            available = SPARE;
        }
    }
}

package dev.neo4jsip.scan.parallel;

import dev.neo4jsip.graph.Guard;
import java.util.function.BooleanSupplier;

/** The guard of whichever thread is running a slice of a scan: the caller, or a helper. */
public final class ThreadGuard implements Guard {
    private final Guard callerGuard;
    private final HelperMemory helperMemory;
    private final BooleanSupplier closed;
    private final boolean isCaller;

    ThreadGuard(Guard callerGuard, HelperMemory helperMemory, BooleanSupplier closed, boolean isCaller) {
        this.callerGuard = callerGuard;
        this.helperMemory = helperMemory;
        this.closed = closed;
        this.isCaller = isCaller;
    }

    boolean isScanClosed() {
        return closed.getAsBoolean();
    }

    @Override
    public void check() {
        // Only the caller's own thread may look at its transaction.
        if (isCaller) {
            callerGuard.check();
            helperMemory.replenish();
        }
        if (isScanClosed()) {
            throw new Interruption();
        }
    }

    @Override
    public void reserve(long bytes) {
        reserve(bytes, this);
    }

    /** Unlike {@link #reserve}, it never waits. */
    public void release(long bytes) {
        if (isCaller) {
            callerGuard.reserve(-bytes);
        } else {
            helperMemory.giveBack(bytes);
        }
    }

    /** A helper may have to wait, which {@code whileWaiting} can end. */
    public void reserve(long bytes, Guard whileWaiting) {
        if (isCaller) {
            callerGuard.reserve(bytes);
        } else {
            helperMemory.draw(bytes, whileWaiting);
        }
    }
}

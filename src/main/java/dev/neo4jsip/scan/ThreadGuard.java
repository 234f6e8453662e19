package dev.neo4jsip.scan;

import dev.neo4jsip.graph.Guard;
import java.util.function.BooleanSupplier;

/** The guard of whichever thread is running a slice of a scan: the caller, or a helper. */
final class ThreadGuard implements Guard {
    private final Guard callerGuard;
    private final HelperMemory allowance;
    private final BooleanSupplier closed;
    private final boolean isCaller;

    ThreadGuard(Guard callerGuard, HelperMemory allowance, BooleanSupplier closed, boolean isCaller) {
        this.callerGuard = callerGuard;
        this.allowance = allowance;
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
            allowance.replenish();
        }
        if (isScanClosed()) {
            throw new Interruption();
        }
    }

    @Override
    public void reserve(long bytes) {
        reserve(bytes, this);
    }

    /** A helper may have to wait, which {@code whileWaiting} can end. */
    void reserve(long bytes, Guard whileWaiting) {
        if (isCaller) {
            callerGuard.reserve(bytes);
        } else {
            allowance.draw(bytes, whileWaiting);
        }
    }
}

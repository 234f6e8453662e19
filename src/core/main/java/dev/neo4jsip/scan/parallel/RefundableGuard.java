package dev.neo4jsip.scan.parallel;

import dev.neo4jsip.graph.Guard;

/** A guard that remembers what was reserved through it, and can give it all back. */
public final class RefundableGuard implements Guard, AutoCloseable {
    private final Guard guard;
    private long held;

    public RefundableGuard(Guard guard) {
        this.guard = guard;
    }

    @Override
    public void check() {
        guard.check();
    }

    @Override
    public void reserve(long bytes) {
        held += bytes;
        guard.reserve(bytes);
    }

    @Override
    public void close() {
        release();
    }

    public void release() {
        if (held != 0) {
            reserve(-held);
        }
    }
}

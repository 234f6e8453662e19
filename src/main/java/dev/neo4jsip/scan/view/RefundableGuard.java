package dev.neo4jsip.scan.view;

import dev.neo4jsip.graph.Guard;

/** A guard that remembers what was reserved through it, and can give it all back. */
final class RefundableGuard implements Guard, AutoCloseable {
    private final Guard guard;
    private long held;

    RefundableGuard(Guard guard) {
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

    void release() {
        if (held != 0) {
            reserve(-held);
        }
    }
}

package dev.neo4jsip.scan.view;

import dev.neo4jsip.graph.Guard;

/** A guard that remembers what was reserved through it, and gives it back when it is closed. It can then be used again. */
final class Account implements Guard, AutoCloseable {
    private final Guard guard;
    private long held;

    Account(Guard guard) {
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
        if (held != 0) {
            reserve(-held);
        }
    }
}

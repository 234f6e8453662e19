package dev.neo4jsip.solver.subquery;

import dev.neo4jsip.graph.Guard;

/** The memory of something that grows a little at a time, reserved in few steps and not at all while it is small. */
final class GrowingReservation {
    private static final long STEP = 1 << 14;

    private long covered;
    private long reserved;

    void cover(long bytes, Guard guard) {
        if (bytes > covered + STEP) {
            guard.reserve(bytes - covered);
            reserved += bytes - covered;
            covered = bytes;
        }
    }

    /** The thing is let go, or another answers for what it holds so far. */
    void release(Guard guard) {
        if (reserved > 0) {
            guard.reserve(-reserved);
            reserved = 0;
        }
    }
}

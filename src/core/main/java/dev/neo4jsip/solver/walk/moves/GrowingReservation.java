package dev.neo4jsip.solver.walk.moves;

import dev.neo4jsip.graph.CurrentGuard;

/** The memory of something that grows a little at a time. It is reserved in few steps, and stays so for the next use. */
public final class GrowingReservation {
    private static final long STEP = 1 << 14;

    private long used;
    private long reserved;

    /** Negative for what is let go. */
    public void add(long bytes) {
        used += bytes;
        if (used > reserved + STEP) {
            long more = used - reserved;
            reserved = used;
            CurrentGuard.get().reserve(more);
        }
    }

    /** All that it held is let go. */
    public void empty() {
        used = 0;
    }
}

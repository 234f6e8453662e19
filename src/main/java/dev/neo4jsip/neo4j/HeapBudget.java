package dev.neo4jsip.neo4j;

/** The share of the heap that all calls and named snapshots may hold together, so that the server keeps the rest. */
final class HeapBudget {
    static final String PROPERTY = "sip.memory.maxBytes";
    static final HeapBudget SHARED =
            new HeapBudget(Long.getLong(PROPERTY, Runtime.getRuntime().maxMemory() / 5 * 3));

    final long limit;
    private long held;

    HeapBudget(long limit) {
        this.limit = limit;
    }

    synchronized boolean tryTake(long bytes) {
        boolean fits = bytes <= limit - held;
        held += fits ? bytes : 0;
        return fits;
    }

    /** For memory that is in use already and only changes hands. */
    synchronized void take(long bytes) {
        held += bytes;
    }

    synchronized void giveBack(long bytes) {
        held -= bytes;
    }

    synchronized long held() {
        return held;
    }
}

package dev.neo4jsip.neo4j.held;

/** The share of the heap that all calls and named snapshots may hold together, so that the server keeps the rest. */
public final class HeapBudget {
    public static final String PROPERTY = "sip.memory.maxBytes";
    public static final HeapBudget SHARED =
            new HeapBudget(Long.getLong(PROPERTY, Runtime.getRuntime().maxMemory() / 5 * 3));

    public final long limit;
    private long held;

    public HeapBudget(long limit) {
        this.limit = limit;
    }

    public synchronized boolean tryTake(long bytes) {
        boolean fits = bytes <= limit - held;
        held += fits ? bytes : 0;
        return fits;
    }

    /** For memory that is in use already and only changes hands. */
    public synchronized void take(long bytes) {
        held += bytes;
    }

    public synchronized void giveBack(long bytes) {
        held -= bytes;
    }

    public synchronized long held() {
        return held;
    }
}

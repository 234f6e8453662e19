package dev.neo4jsip.neo4j.cache;

import java.util.concurrent.atomic.AtomicLong;

/**
 * The share of the heap that all calls, named snapshots and cached copies may hold together, so that the server keeps the
 * rest. Cached copies give way to the others.
 */
public final class HeapBudget {
    public static final String PROPERTY = "sip.memory.maxBytes";
    public static final HeapBudget SHARED =
            new HeapBudget(Long.getLong(PROPERTY, Runtime.getRuntime().maxMemory() / 5 * 3));

    private static final String CACHE_PROPERTY = "sip.cache.maxBytes";

    public final long limit;
    final CacheMemory cache;
    private final AtomicLong held = new AtomicLong();

    public HeapBudget(long limit) {
        this.limit = limit;
        long usual = Math.min(Runtime.getRuntime().maxMemory() / 8 * 3, limit / 8 * 5);
        cache = new CacheMemory(() -> Long.getLong(CACHE_PROPERTY, usual), () -> limit - held.get());
    }

    public boolean tryTake(long bytes) {
        if (held.addAndGet(bytes) <= limit && cache.giveWay()) {
            return true;
        }
        giveBack(bytes);
        return false;
    }

    /** For memory that is in use already and only changes hands. */
    public void take(long bytes) {
        held.addAndGet(bytes);
    }

    public void giveBack(long bytes) {
        held.addAndGet(-bytes);
    }

    /** By calls and named snapshots. */
    public long held() {
        return held.get();
    }

    /** By cached copies, those that are being made, and older versions that searches still use. */
    public long cached() {
        return cache.bytes();
    }
}

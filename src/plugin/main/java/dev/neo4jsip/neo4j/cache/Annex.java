package dev.neo4jsip.neo4j.cache;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;

/**
 * What calls have worked out from a cached copy's values and keep with it, such as parsed molecules. It passes from each
 * version to the next, so its users must check what they find against their own. Its memory counts as the copy's.
 */
public final class Annex {
    private final CacheMemory memory;
    private final CacheMemory.Tenant owner;
    private final Map<Object, Object> contents = new ConcurrentHashMap<>();
    private final AtomicLong bytes = new AtomicLong();
    private final AtomicInteger versions = new AtomicInteger();

    Annex(CacheMemory memory, CacheMemory.Tenant owner) {
        this.memory = memory;
        this.owner = owner;
    }

    /** The value is shared between threads. */
    public <T> T get(Object key, Class<T> type, Supplier<T> create) {
        return type.cast(contents.computeIfAbsent(key, unused -> create.get()));
    }

    /** Accounts for growth, or with a negative number for shrinking. False if the cache has no room, even without idle copies. */
    public boolean tryGrow(long more) {
        if (!memory.tryHold(more, owner)) {
            return false;
        }
        bytes.addAndGet(more);
        return true;
    }

    long bytes() {
        return bytes.get();
    }

    void retain() {
        versions.incrementAndGet();
    }

    void release() {
        if (versions.decrementAndGet() == 0) {
            contents.clear();
            tryGrow(-bytes.get());
        }
    }
}

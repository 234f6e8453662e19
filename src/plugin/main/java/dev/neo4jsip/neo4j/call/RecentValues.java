package dev.neo4jsip.neo4j.call;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A cache that is bounded in bytes, and takes no lock on a hit. It has two generations: when the young one is full the
 * old one goes, so what is used at least once in each generation stays.
 */
final class RecentValues<K, V> {
    private record Entry<K, V>(K key, V value, long bytes) {}

    private final long generationBytes;
    private volatile Map<K, Entry<K, V>> young = new ConcurrentHashMap<>();
    private volatile Map<K, Entry<K, V>> old = new ConcurrentHashMap<>();
    private long youngBytes;

    RecentValues(long bytes) {
        generationBytes = bytes / 2;
    }

    /** What the largest entry that is kept may weigh. */
    long entryLimit() {
        return generationBytes / 8;
    }

    @Nullable
    V get(K key) {
        Entry<K, V> entry = young.get(key);
        if (entry != null) {
            return entry.value();
        }
        entry = old.get(key);
        return entry == null ? null : keep(entry.key(), entry.value(), entry.bytes());
    }

    /** Returns the value that is already kept for the key, or else this one. The key must never change. */
    V keep(K key, V value, long bytes) {
        return bytes > entryLimit() ? value : add(new Entry<>(key, value, bytes));
    }

    private synchronized V add(Entry<K, V> offered) {
        Entry<K, V> entry = young.get(offered.key());
        if (entry == null) {
            entry = old.getOrDefault(offered.key(), offered);
            if (youngBytes + entry.bytes() > generationBytes) {
                old = young;
                young = new ConcurrentHashMap<>();
                youngBytes = 0;
            }
            young.put(entry.key(), entry);
            youngBytes += entry.bytes();
        }
        return entry.value();
    }
}

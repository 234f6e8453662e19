package dev.neo4jsip.graph;

import java.lang.ref.SoftReference;
import java.util.function.Supplier;

/**
 * The last few results that were derived from an immutable object. That object holds the memo, so the results go when it
 * does, or sooner if memory is short. Safe to share between threads, which may each derive the same result.
 */
public final class DerivedCache {
    private static final int MOST_ENTRIES = 64;
    private static final Slot[] NONE = {};

    private record Entry(Object key, Object value) {}

    private static final class Slot extends SoftReference<Entry> {
        final int hash;

        Slot(int hash, Entry entry) {
            super(entry);
            this.hash = hash;
        }
    }

    // The newest first. Never written to once it is here, so that readers need no lock.
    private volatile Slot[] slots = NONE;

    /** The result must be immutable, and the same for equal keys. Nothing is kept if {@code derive} throws. */
    public <T> T get(Object key, Class<T> type, Supplier<T> derive) {
        int hash = key.hashCode();
        for (Slot slot : slots) {
            Entry entry = slot.hash == hash ? slot.get() : null;
            if (entry != null && entry.key().equals(key)) {
                return type.cast(entry.value());
            }
        }
        T value = derive.get();
        add(new Slot(hash, new Entry(key, value)));
        return value;
    }

    private synchronized void add(Slot slot) {
        Slot[] more = new Slot[Math.min(MOST_ENTRIES, slots.length + 1)];
        more[0] = slot;
        System.arraycopy(slots, 0, more, 1, more.length - 1);
        slots = more;
    }
}

package dev.neo4jsip.solver.walk.moves;

import java.lang.ref.SoftReference;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An index that is made once the searches that did without it have cost about as much. So a narrow query never pays for the
 * whole graph. The query that makes it reserves its memory; after that it stays only while the heap has room.
 */
final class Rented<T> {
    private final long price;
    private final Supplier<T> maker;
    private final AtomicBoolean isBeingMade = new AtomicBoolean();
    private volatile SoftReference<@Nullable T> index = new SoftReference<>(null);
    // Threads that race lose a payment, which only delays the index.
    private long paid;

    Rented(long price, Supplier<T> maker) {
        this.price = price;
        this.maker = maker;
    }

    /** After some work that the index would have saved: the index, if there is one by now. */
    @Nullable
    T pay(long work) {
        T known = index.get();
        paid += known == null ? work : 0;
        if (known != null || paid < price || !isBeingMade.compareAndSet(false, true)) {
            return known;
        }
        try {
            known = maker.get();
            index = new SoftReference<>(known);
            paid = 0;
            return known;
        } finally {
            isBeingMade.set(false);
        }
    }

    @Nullable
    T ifMade() {
        return index.get();
    }
}

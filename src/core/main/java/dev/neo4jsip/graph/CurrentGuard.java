package dev.neo4jsip.graph;

import java.util.function.Supplier;

/** The guard of the work that a thread is doing, for code that threads share and that so has no guard of its own. */
public final class CurrentGuard {
    private static final ThreadLocal<Guard> CURRENT = new ThreadLocal<>();

    private CurrentGuard() {}

    /** {@link Guard#NONE} outside any guarded work. */
    public static Guard get() {
        Guard guard = CURRENT.get();
        return guard == null ? Guard.NONE : guard;
    }

    /** Gives the guard that it replaces, which the caller must set again when its work ends. */
    public static Guard set(Guard guard) {
        Guard earlier = get();
        // Null, so that a pooled thread holds on to none of our classes.
        CURRENT.set(guard.equals(Guard.NONE) ? null : guard);
        return earlier;
    }

    /** Does some work with a guard as the current one. */
    public static <T> T with(Guard guard, Supplier<T> work) {
        Guard earlier = set(guard);
        try {
            return work.get();
        } finally {
            set(earlier);
        }
    }
}

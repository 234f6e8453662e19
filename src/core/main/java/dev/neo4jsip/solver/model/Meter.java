package dev.neo4jsip.solver.model;

import dev.neo4jsip.graph.Guard;
import java.util.Arrays;

/**
 * Counts one solver's work, in units of about one array element looked at. Budgets are in these units and not in
 * seconds, so that runs repeat. Charging work also polls the guard.
 */
public final class Meter {
    private static final long WORK_BETWEEN_CHECKS = 1 << 16;

    private final Guard guard;
    private long work;
    private long nextCheck = WORK_BETWEEN_CHECKS;

    public Meter(Guard guard) {
        this.guard = guard;
    }

    public long work() {
        return work;
    }

    public void charge(long units) {
        work += units;
        if (work >= nextCheck) {
            nextCheck = work + WORK_BETWEEN_CHECKS;
            guard.check();
        }
    }

    /** For a place that must not be interrupted. */
    public void chargeWithoutPolling(long units) {
        work += units;
    }

    /** Polls as {@link #charge} does, for work done once for a query, which must not count against any one graph. */
    public void poll(long units) {
        nextCheck -= units;
        charge(0);
    }

    /** An array of at least {@code length}: the one given if it is long enough, else a longer copy. */
    public int[] fit(int[] array, long length) {
        return length <= array.length ? array : Arrays.copyOf(array, grown(array.length, length, Integer.BYTES));
    }

    public long[] fit(long[] array, long length) {
        return length <= array.length ? array : Arrays.copyOf(array, grown(array.length, length, Long.BYTES));
    }

    /** As {@link #fit(int[], long)}, with the first {@code length} elements set to {@code value}. */
    public int[] filled(int[] array, long length, int value) {
        int[] fitted = fit(array, length);
        Arrays.fill(fitted, 0, (int) length, value);
        charge(length / 8);
        return fitted;
    }

    public long[] cleared(long[] array, long length) {
        long[] fitted = fit(array, length);
        Arrays.fill(fitted, 0, (int) length, 0);
        charge(length / 4);
        return fitted;
    }

    /** For memory that is not in an array from {@link #fit}. */
    public void reserve(long bytes) {
        guard.reserve(bytes);
    }

    private int grown(int current, long needed, int elementBytes) {
        int largest = Integer.MAX_VALUE - 8;
        if (needed > largest) {
            throw new IllegalStateException(
                    "The pattern and the graph are too large together: narrow the search with labels or types");
        }
        int length = (int) Math.min(largest, Math.max(needed, current * 3L / 2));
        // Only half of the old array is given back, since it lives on while it is copied.
        guard.reserve((long) elementBytes * (length - current / 2));
        return length;
    }
}

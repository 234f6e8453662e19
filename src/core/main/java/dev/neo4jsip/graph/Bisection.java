package dev.neo4jsip.graph;

import java.util.function.IntPredicate;

/** Binary search by position. */
public final class Bisection {
    private Bisection() {}

    /** The first position from which on a test holds, or {@code end}. */
    public static int first(int from, int end, IntPredicate test) {
        int low = from;
        for (int high = end; low < high; ) {
            int middle = (low + high) >>> 1;
            if (test.test(middle)) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }
}

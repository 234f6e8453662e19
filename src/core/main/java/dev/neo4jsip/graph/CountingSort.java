package dev.neo4jsip.graph;

/** Linear-time ordering by small keys. */
public final class CountingSort {
    private CountingSort() {}

    /** The elements of {@code order}, stably sorted by {@code key[element]}, which is below {@code range}. */
    public static int[] sort(int[] order, int[] key, int range, Guard guard) {
        if (range <= 1) {
            return order;
        }
        int[] next = new int[range + 1];
        for (int element = 0; element < order.length; element++) {
            next[key[element] + 1]++;
        }
        accumulate(next);
        int[] sorted = new int[order.length];
        for (int i = 0; i < order.length; i++) {
            guard.checkAtStep(i);
            sorted[next[key[order[i]]]++] = order[i];
        }
        return sorted;
    }

    /** Turns counts into running totals. */
    public static void accumulate(int[] counts) {
        for (int i = 1; i < counts.length; i++) {
            counts[i] += counts[i - 1];
        }
    }

    public static int[] identity(int size) {
        int[] order = new int[size];
        for (int i = 0; i < size; i++) {
            order[i] = i;
        }
        return order;
    }

    static int[] inverse(int[] order) {
        int[] inverse = new int[order.length];
        for (int i = 0; i < order.length; i++) {
            inverse[order[i]] = i;
        }
        return inverse;
    }
}

package dev.neo4jsip.solver.search;

import it.unimi.dsi.fastutil.HashCommon;

/** Random numbers that can be wound back to their seed without allocating, as they are for every graph. */
final class Dice {
    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

    private final long seed;
    private long state;

    Dice(long seed) {
        this.seed = seed;
    }

    void rewind() {
        state = HashCommon.murmurHash3(seed);
    }

    int below(int bound) {
        state += GOLDEN_RATIO;
        return (int) (((HashCommon.murmurHash3(state) >>> 32) * bound) >>> 32);
    }

    void shuffle(int[] values, int from, int to) {
        for (int i = from; i < to - 1; i++) {
            swap(values, i, i + below(to - i));
        }
    }

    private static void swap(int[] values, int i, int j) {
        int value = values[i];
        values[i] = values[j];
        values[j] = value;
    }
}

package dev.neo4jsip.solver.strategy;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.stream.IntStream;

/** Random numbers that can be wound back to their seed without allocating, as they are for every graph. */
public final class RewindableRandom {
    public static final int NOISE_UNIT = 64;

    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;
    private static final int[] GUMBEL_QUANTILES = IntStream.range(0, 4096)
            .map(i -> (int) (-StrictMath.log(-StrictMath.log((i + 0.5) / 4096)) / StrictMath.log(2) * NOISE_UNIT))
            .toArray();

    private final long seed;
    private long state;

    public RewindableRandom(long seed) {
        this.seed = seed;
    }

    public void rewind() {
        state = HashCommon.murmurHash3(seed);
    }

    public int below(int bound) {
        state += GOLDEN_RATIO;
        return (int) (((HashCommon.murmurHash3(state) >>> 32) * bound) >>> 32);
    }

    /** Sorting by score plus this noise draws in turn with odds that double for each {@link #NOISE_UNIT} of score. */
    public int softmaxNoise() {
        return GUMBEL_QUANTILES[below(GUMBEL_QUANTILES.length)];
    }

    public void shuffle(int[] values, int from, int to) {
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

package dev.neo4jsip.solver.bitset;

import dev.neo4jsip.solver.domains.CompactGraph;
import dev.neo4jsip.solver.model.Meter;
import dev.neo4jsip.solver.strategy.RewindableRandom;
import dev.neo4jsip.solver.strategy.Strategy;
import java.util.Arrays;

/** Puts a branch's values in the order of a {@link Strategy}. */
final class ValueSorter {
    private final CompactGraph graph;
    private final RewindableRandom random;
    private final Meter meter;
    private final Oscore oscore;
    private int[] rewards = {};
    private long[] keys = {};

    ValueSorter(int nodes, CompactGraph graph, RewindableRandom random, Meter meter) {
        this.graph = graph;
        this.random = random;
        this.meter = meter;
        oscore = new Oscore(nodes, graph, meter);
    }

    void reset() {
        oscore.reset();
        rewards = meter.filled(rewards, graph.size(), 0);
    }

    void reward(int value) {
        rewards[value] += rewards[value] < Integer.MAX_VALUE ? 1 : 0;
    }

    void sort(Strategy strategy, int u, int[] values, int from, int to) {
        if (strategy.recordsInfo()) {
            oscore.recordInfo(u, values, from, to);
        }
        if (to - from < 2) {
            return;
        }
        switch (strategy.values()) {
            case NATURAL -> {}
            case RANDOM -> random.shuffle(values, from, to);
            case BIASED, THRIFTY, REWARDED, OSCORE -> sortByScore(strategy.values(), u, values, from, to);
        }
    }

    private void sortByScore(Strategy.ValueOrder order, int u, int[] values, int from, int to) {
        keys = meter.fit(keys, to - from);
        for (int i = from; i < to; i++) {
            long degree = graph.degree(values[i]);
            long bias = Math.min(degree, 1 << 20) * RewindableRandom.NOISE_UNIT;
            long score =
                    switch (order) {
                        case BIASED -> random.softmaxNoise() + bias;
                        case THRIFTY -> random.softmaxNoise() - bias;
                        case REWARDED -> rewards[values[i]];
                        default -> oscore.of(u, values[i]);
                    };

            keys[i - from] = -score << 32 | values[i];
        }

        Arrays.sort(keys, 0, to - from);
        for (int i = from; i < to; i++) {
            values[i] = (int) keys[i - from];
        }
        meter.charge(8L * (to - from));
    }
}

package dev.neo4jsip.solver.bitset;

import dev.neo4jsip.solver.domains.CompactGraph;
import dev.neo4jsip.solver.model.Meter;
import dev.neo4jsip.solver.strategy.RewindableRandom;
import dev.neo4jsip.solver.strategy.Strategy;
import java.util.Arrays;

/** Puts a branch's values in the order of a {@link Strategy}, and keeps PathLAD+'s {@code info}. */
final class ValueSorter {
    private final CompactGraph graph;
    private final RewindableRandom random;
    private final Meter meter;
    // By node and value: how often a probe branched on the node with the value in its domain. Cleared on first use.
    private final int[][] info;
    private final boolean[] hasInfo;
    private int[] rewards = {};
    private long[] keys = {};

    ValueSorter(int nodes, CompactGraph graph, RewindableRandom random, Meter meter) {
        this.graph = graph;
        this.random = random;
        this.meter = meter;
        info = new int[nodes][0];
        hasInfo = new boolean[nodes];
    }

    void reset() {
        Arrays.fill(hasInfo, false);
        rewards = meter.filled(rewards, graph.size(), 0);
    }

    void reward(int value) {
        rewards[value] += rewards[value] < Integer.MAX_VALUE ? 1 : 0;
    }

    void sort(Strategy strategy, int u, int[] values, int from, int to) {
        if (strategy.recordsInfo()) {
            recordInfo(u, values, from, to);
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

    private void recordInfo(int u, int[] values, int from, int to) {
        if (!hasInfo[u]) {
            info[u] = meter.filled(info[u], graph.size(), 0);
            hasInfo[u] = true;
        }
        for (int i = from; i < to; i++) {
            info[u][values[i]]++;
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
                        default -> degree + (hasInfo[u] ? info[u][values[i]] : 0);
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

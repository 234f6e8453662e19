package dev.neo4jsip.solver.common;

import dev.neo4jsip.solver.domains.Bits;
import dev.neo4jsip.solver.model.Meter;

/** What each node, value or pair has done to lower the bound. The search takes the most rewarded first. */
final class Rewards {
    private static final long MOST_PAIRS = 1 << 22;
    // Scores are in fixed point, for the sake of rates.
    private static final long UNIT = 1 << 10;
    // Long and short memory (Zhou et al., 2022): scores are halved at these heights.
    private static final long NODE_MEMORY = 100_000 * UNIT;
    private static final long PAIR_MEMORY = 1_000_000_000 * UNIT;

    private final CommonAlgorithm algorithm;
    private final int nodes;
    private final Meter meter;
    private long[] nodeScores = {};
    private long[] valueScores = {};
    private int values;
    // 0 where all nodes share one score for each value.
    private int valuesPerNode;

    Rewards(CommonAlgorithm algorithm, int nodes, Meter meter) {
        this.algorithm = algorithm;
        this.nodes = nodes;
        this.meter = meter;
    }

    void reset(int valueCount) {
        values = valueCount;
        boolean byPair = algorithm == CommonAlgorithm.MCSPLIT_RL_PAIR || algorithm.usesShortcuts();
        valuesPerNode = byPair && (long) nodes * values <= MOST_PAIRS ? values : 0;
        nodeScores = meter.cleared(nodeScores, nodes);
        valueScores = meter.cleared(valueScores, (nodes - 1L) * valuesPerNode + values);
    }

    /** For a pair that took the bound on further pairs from {@code before} to {@code after}. */
    void learn(int rank, int value, int before, int after) {
        if (algorithm == CommonAlgorithm.MCSPLIT) {
            return;
        }
        long reward = Math.max(0, before - after) * UNIT;
        reward = algorithm == CommonAlgorithm.MCSPLIT_RL_RATE ? reward / before : reward;
        int row = rank * valuesPerNode;
        nodeScores[rank] += reward;
        valueScores[row + value] += reward;
        if (algorithm.usesShortcuts()) {
            fade(nodeScores, 0, nodes, nodeScores[rank] > NODE_MEMORY);
            fade(valueScores, row, values, valueScores[row + value] > PAIR_MEMORY);
        }
    }

    int bestNode(long[] set, int offset, int words) {
        return best(nodeScores, 0, set, offset, words);
    }

    /** -1 if the set is empty. */
    int bestValue(int rank, long[] set, int offset, int words) {
        return best(valueScores, rank * valuesPerNode, set, offset, words);
    }

    /** Of equals the first, which has the highest degree. */
    private int best(long[] scores, int row, long[] set, int offset, int words) {
        int best = -1;
        long bestScore = -1;
        int seen = 0;
        for (int i = 0; i < words; i++) {
            for (long word = set[offset + i]; word != 0; word &= word - 1, seen++) {
                int member = Bits.lowest(i, word);
                if (scores[row + member] > bestScore) {
                    best = member;
                    bestScore = scores[row + member];
                }
            }
        }
        meter.charge(seen);
        return best;
    }

    private static void fade(long[] scores, int from, int length, boolean isDue) {
        for (int i = from; isDue && i < from + length; i++) {
            scores[i] /= 2;
        }
    }
}

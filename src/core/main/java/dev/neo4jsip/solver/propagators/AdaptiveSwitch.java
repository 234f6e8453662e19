package dev.neo4jsip.solver.propagators;

/**
 * Algorithm 3 of PathLAD+: on a target that is not sparse, a search that mostly fails gives up LAD filtering, and later
 * GAC(allDiff) too. Neither comes back.
 */
public final class AdaptiveSwitch {
    /** The paper's {@code max_tries}, beta 1, beta 2 and {@code deg_m}. */
    public record Thresholds(long tries, double ladFailureRate, double allDifferentFailureRate, int medianDegree) {
        public static final Thresholds PAPER = new Thresholds(1000, 0.85, 0.8, 20);
    }

    private final Thresholds thresholds;
    private long nodes;
    private long failures;
    private long nodesWhenLadEnded;
    private boolean lad;
    private boolean allDifferent;

    public AdaptiveSwitch(Thresholds thresholds) {
        this.thresholds = thresholds;
    }

    public void reset() {
        nodes = 0;
        failures = 0;
        lad = true;
        allDifferent = true;
    }

    /** Counts one attempted assignment on a target that is not sparse. */
    public void record(boolean failed) {
        nodes++;
        failures += failed ? 1 : 0;
        if (lad && nodes > thresholds.tries() && failures > thresholds.ladFailureRate() * (double) nodes) {
            lad = false;
            nodesWhenLadEnded = nodes;
        }
        if (!lad && nodes > 2 * nodesWhenLadEnded && failures > thresholds.allDifferentFailureRate() * (double) nodes) {
            allDifferent = false;
        }
    }

    public boolean usesLad() {
        return lad;
    }

    public boolean usesAllDifferent() {
        return allDifferent;
    }
}

package dev.neo4jsip.solver;

import dev.neo4jsip.solver.propagators.AdaptiveSwitch;

/**
 * The budgets at which the solver moves from one stage to the next. They change its speed and never its answers, so tests
 * set them low to make every stage run.
 *
 * @param budgetScale a factor on every budget of work
 */
public record Tuning(double budgetScale, AdaptiveSwitch.Thresholds thresholds) {
    public static final Tuning DEFAULT = new Tuning(1, AdaptiveSwitch.Thresholds.PAPER);

    long scaled(long work) {
        return Math.max(1, (long) ((double) work * budgetScale));
    }
}

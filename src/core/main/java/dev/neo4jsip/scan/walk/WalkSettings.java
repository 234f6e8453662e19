package dev.neo4jsip.scan.walk;

import dev.neo4jsip.pattern.Parallel;
import dev.neo4jsip.solver.Algorithm;
import dev.neo4jsip.solver.Tuning;
import dev.neo4jsip.solver.model.Rules;
import dev.neo4jsip.solver.walk.Choices;

/**
 * What decides how a pattern is walked.
 *
 * @param byId whether elements are the same when their ids are
 */
public record WalkSettings(
        Rules rules, Parallel parallel, Algorithm algorithm, long seed, Tuning tuning, boolean byId) {
    public WalkSettings with(Parallel other) {
        return new WalkSettings(rules, other, algorithm, seed, tuning, byId);
    }

    /** Tests lower the budgets to make every stage run. Plans are then chosen at random, to the same end. */
    Choices choices() {
        return tuning.budgetScale() < 1 ? new Choices(true, seed) : Choices.CHEAPEST;
    }
}

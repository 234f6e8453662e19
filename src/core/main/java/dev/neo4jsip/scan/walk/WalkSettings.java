package dev.neo4jsip.scan.walk;

import dev.neo4jsip.pattern.Parallel;
import dev.neo4jsip.solver.Algorithm;
import dev.neo4jsip.solver.Tuning;
import dev.neo4jsip.solver.conditions.CallInputs;
import dev.neo4jsip.solver.model.Rules;
import dev.neo4jsip.solver.walk.Choices;
import org.jspecify.annotations.Nullable;

/**
 * What decides how a pattern is walked.
 *
 * @param byId whether elements are the same when their ids are
 * @param near null unless the search keeps near a few elements, so that it is walked if it can be
 */
public record WalkSettings(
        Rules rules,
        Parallel parallel,
        Algorithm algorithm,
        long seed,
        Tuning tuning,
        boolean byId,
        @Nullable Contained containing,
        @Nullable CallInputs near) {
    public WalkSettings with(Parallel other) {
        return new WalkSettings(rules, other, algorithm, seed, tuning, byId, containing, near);
    }

    /** For graphs that only the walk can read. */
    public WalkSettings onlyWalked() {
        return near != null
                ? this
                : new WalkSettings(rules, parallel, algorithm, seed, tuning, byId, containing, CallInputs.NONE);
    }

    /** Tests lower the budgets to make every stage run. Plans are then chosen at random, to the same end. */
    Choices choices() {
        return tuning.budgetScale() < 1 ? new Choices(true, seed) : Choices.CHEAPEST;
    }
}

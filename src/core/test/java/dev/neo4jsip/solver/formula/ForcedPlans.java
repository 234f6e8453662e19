package dev.neo4jsip.solver.formula;

import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;

/** Takes each of a planner's options in turn, with the steps inside a plan as estimated and at random, and notes what ran. */
final class ForcedPlans implements PlanChooser {
    /** The shortcuts of the counters. */
    enum Feature {
        LOCAL_BITSETS,
        WHOLE_GRAPH_BITSETS,
        BITSETS_WITH_JOINED_TWINS,
        BITSETS_WITH_THREE_LOOSE_TWINS,
        BITSETS_WITH_WEIGHTS,
        ROOT_LAST,
        SEVERAL_ROOTS,
        SPARSE_WITH_JOINED_TWINS,
        SPARSE_WITH_THREE_LOOSE_TWINS,
        REMEMBERED_SUM,
        PUSH,
        PULL,
        PULL_TO_A_POWER,
        PAIRS_WITHIN_A_SET,
        SQUARES,
        LEAVES,
        EARS
    }

    final EnumSet<Feature> reached = EnumSet.noneOf(Feature.class);
    int longestRunOfTwins;

    private final Random random;
    private int option;
    private int options;
    private boolean shuffles;

    ForcedPlans(Random random) {
        this.random = random;
    }

    /** Runs a count once for each option of the term that has the most, and {@code shuffled} times more with random steps. */
    void forEachPlan(int shuffled, Consumer<PlanChooser> count) {
        options = 1;
        for (option = 0; option < options; option++) {
            for (int round = 0; round <= shuffled; round++) {
                shuffles = round > 0;
                count.accept(this);
            }
        }
    }

    @Override
    public List<CorePlan> choose(List<List<CorePlan>> offered) {
        options = Math.max(options, offered.size());
        List<CorePlan> plans = offered.get(option % offered.size());
        for (CorePlan plan : plans) {
            if (plan instanceof BitsetPlan bitsets) {
                reached.add(bitsets.isLocal ? Feature.LOCAL_BITSETS : Feature.WHOLE_GRAPH_BITSETS);
                note(bitsets.root);
            } else if (plan instanceof SparsePlan sparse) {
                note(Feature.ROOT_LAST, sparse.isRootLast);
                note(Feature.SEVERAL_ROOTS, sparse.roots.size() > 1);
                sparse.parts.forEach(this::note);
                sparse.terms.forEach(this::note);
            }
        }
        return plans;
    }

    @Override
    public boolean prefers(double estimate, double other) {
        return shuffles ? random.nextBoolean() : estimate < other;
    }

    private void note(BitsetPlan.Step step) {
        note(Feature.BITSETS_WITH_JOINED_TWINS, step.narrowings().stream().anyMatch(BitsetPlan.Narrowing::keepsLater));
        note(Feature.BITSETS_WITH_THREE_LOOSE_TWINS, step.rank() >= 3);
        note(Feature.BITSETS_WITH_WEIGHTS, !step.node().leaves().isEmpty());
        longestRunOfTwins = Math.max(longestRunOfTwins, step.rank());
        step.parts().forEach(this::note);
    }

    private void note(SparsePlan.Sum sum) {
        boolean isInnermost = sum.parts().isEmpty();
        note(Feature.SPARSE_WITH_THREE_LOOSE_TWINS, sum.rank() >= 3);
        note(Feature.REMEMBERED_SUM, sum.isClosed());
        note(
                Feature.PAIRS_WITHIN_A_SET,
                isInnermost
                        && sum.set() instanceof SparsePlan.Pull pull
                        && pull.set().equals(pull.far()));
        note(
                Feature.SQUARES,
                isInnermost
                        && sum.set() instanceof SparsePlan.Product both
                        && both.set().equals(both.other()));
        sum.parts().forEach(this::note);
    }

    private void note(SparsePlan.Term term) {
        Core.Edge edge = SparsePlan.edgeOf(term);
        note(Feature.SPARSE_WITH_JOINED_TWINS, term instanceof SparsePlan.Meet meet && meet.keepsEarlier());
        note(Feature.PUSH, term instanceof SparsePlan.Push);
        note(Feature.PULL, term instanceof SparsePlan.Pull);
        note(Feature.PULL_TO_A_POWER, term instanceof SparsePlan.Pull pull && pull.power() > 1);
        note(Feature.LEAVES, term instanceof SparsePlan.Scaled);
        note(Feature.EARS, edge != null && !edge.ears().isEmpty());
    }

    private void note(Feature feature, boolean isUsed) {
        if (isUsed) {
            reached.add(feature);
        }
    }
}

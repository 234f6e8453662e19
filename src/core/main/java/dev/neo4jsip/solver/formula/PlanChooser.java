package dev.neo4jsip.solver.formula;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * Makes the choices that change a count's speed and never its value. Which plan is the cheapest depends on the graph, and small
 * graphs favour only a few, so tests put their own chooser in to run all the others.
 */
interface PlanChooser {
    PlanChooser CHEAPEST = new PlanChooser() {};

    /** Each option is some plans whose counts add up to the same. */
    default List<CorePlan> choose(List<List<CorePlan>> options) {
        return Collections.min(
                options,
                Comparator.comparingDouble(
                        plans -> plans.stream().mapToDouble(CorePlan::work).sum()));
    }

    /** Within a plan: whether to take one step, such as a node to pin, and not another, given their estimates. */
    default boolean prefers(double estimate, double other) {
        return estimate < other;
    }
}

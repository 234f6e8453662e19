package dev.neo4jsip.solver.propagators;

import dev.neo4jsip.solver.conditions.Conditions.Across;
import dev.neo4jsip.solver.conditions.Difference;
import dev.neo4jsip.solver.conditions.Element;
import dev.neo4jsip.solver.domains.Assignment;
import dev.neo4jsip.solver.model.Couplings.Group;
import dev.neo4jsip.solver.model.Links;
import java.util.Arrays;
import java.util.function.IntPredicate;

/** What a group has to choose and check when a node joins those that are assigned. No vertex affects it. */
final class ConditionStep {
    /** In place of a node: the step that chooses anew for all that is assigned. */
    static final int ALL = -1;

    /** The relationships to choose for, in turn. */
    final int[] open;
    /** The others whose ends are assigned. */
    final int[] kept;

    final Across[] conditions;
    final Difference[] differences;

    ConditionStep(Group group, int u, Assignment assignment, Links links) {
        IntPredicate isDecided = r -> !assignment.isFree(links.pairOf(r).first())
                && !assignment.isFree(links.pairOf(r).second());
        IntPredicate isNew =
                r -> u == ALL || links.pairOf(r).first() == u || links.pairOf(r).second() == u;
        open = Arrays.stream(group.relationships).filter(isDecided.and(isNew)).toArray();
        kept = Arrays.stream(group.relationships)
                .filter(isDecided.and(isNew.negate()))
                .toArray();
        conditions = Arrays.stream(group.conditions)
                .filter(condition -> isDue(u, assignment, condition.nodes))
                .toArray(Across[]::new);
        differences = Arrays.stream(group.differences)
                .filter(difference -> {
                    Element plus = difference.plus().element();
                    Element minus = difference.minus().element();
                    return isDue(u, assignment, plus.from(), plus.to(), minus.from(), minus.to());
                })
                .toArray(Difference[]::new);
    }

    private static boolean isDue(int u, Assignment assignment, int... nodes) {
        boolean involvesNewNode = u == ALL;
        for (int w : nodes) {
            if (assignment.isFree(w)) {
                return false;
            }
            involvesNewNode |= w == u;
        }
        return involvesNewNode;
    }

    boolean holds(int[] image, int[] chosen) {
        boolean isSure = true;
        for (Difference difference : differences) {
            double gap = difference.in(image, chosen);
            if (!(gap <= difference.most())) {
                return false;
            }
            isSure &= gap <= difference.sure();
        }
        for (Across condition : conditions) {
            if (!(isSure && condition.differences.length > 0) && !condition.passes(image, chosen)) {
                return false;
            }
        }
        return true;
    }
}

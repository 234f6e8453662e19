package dev.neo4jsip.solver.subquery;

import dev.neo4jsip.graph.Bundle;
import dev.neo4jsip.pattern.Subquery.Leg;
import dev.neo4jsip.pattern.Subquery.Step;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A leg, compiled for going through it in one direction.
 *
 * @param context what its conditions take from outside a repetition
 * @param hasRivals whether another leg of its clause could take one of its relationships
 */
record Traversal(
        int number,
        Leg leg,
        boolean isBackwards,
        List<Hop> hops,
        List<Function<Frame, @Nullable Object>> conditions,
        List<Function<Frame, @Nullable Object>> context,
        boolean hasRivals) {

    /** One step from a node that has an image. It {@code closes} if the other has one too. */
    static final class Hop {
        final int from;
        final int to;
        final int relationship;
        final boolean[] types;
        final boolean directed;
        final boolean isAgainstTheArrow;
        final boolean closes;

        Hop(Step step, boolean isBackwards, boolean[] types, boolean closes) {
            from = isBackwards ? step.right() : step.left();
            to = isBackwards ? step.left() : step.right();
            relationship = step.relationship();
            directed = step.directed();
            isAgainstTheArrow = step.isReversed() != isBackwards;
            this.types = types;
            this.closes = closes;
        }

        boolean takes(Bundle bundle, int run, int edgeKind) {
            return types[bundle.type(run)] && (!directed || bundle.leaves(run, edgeKind ^ (isAgainstTheArrow ? 1 : 0)));
        }
    }

    int from() {
        return isBackwards ? leg.to() : leg.from();
    }

    int to() {
        return isBackwards ? leg.from() : leg.to();
    }
}

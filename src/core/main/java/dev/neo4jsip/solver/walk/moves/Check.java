package dev.neo4jsip.solver.walk.moves;

import dev.neo4jsip.pattern.Subquery;
import dev.neo4jsip.pattern.condition.Expression;
import dev.neo4jsip.solver.conditions.Inequality;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One thing that a {@link Filter} tests. Immutable, and part of a plan. */
public sealed interface Check {
    /** Inequalities between numbers. Where rounding leaves a doubt, {@code exact} decides; without one, they pass. */
    record Bounds(List<Inequality> inequalities, @Nullable Expression exact) implements Check {}

    /** A test that always has a value. */
    record Plain(Function<Frame, BooleanSupplier> test) implements Check {}

    record Condition(Expression expression) implements Check {}

    /** That two slots hold the same element, or that they do not. */
    record Same(boolean ofNodes, int one, int other, boolean wanted) implements Check {}

    /** That no relationship serves a hop that closes. */
    record Absent(Hop hop) implements Check {}

    static Check fits(int node, Kinds kinds) {
        return new Plain(frame -> () -> kinds.accepts(frame.nodes[node]));
    }

    /** That a node's vertex is one of those that it is bound to. */
    static Check isBound(int node) {
        return new Plain(frame -> {
            int[] allowed = Objects.requireNonNull(frame.shared.bound.get(node));
            return () -> Arrays.binarySearch(allowed, frame.nodes[node]) >= 0;
        });
    }

    /** That a route does not take the element in a slot. */
    static Check avoids(int leg, boolean isNode, int slot) {
        return new Plain(frame -> {
            Route route = frame.route(leg);
            int[] elements = frame.elements(isNode);
            int block = frame.slots.body.legs().get(leg).block();
            return () -> !frame.present[block] || !route.has(isNode, elements[slot]);
        });
    }

    /** That two routes share no relationship, or no vertex between their ends. */
    static Check apart(int leg, int other, boolean inNodes) {
        return new Plain(
                frame -> () -> !frame.present[frame.slots.body.legs().get(leg).block()]
                        || !frame.present[frame.slots.body.legs().get(other).block()]
                        || !frame.route(leg).meets(inNodes, frame.route(other)));
    }

    /** That some checks hold in each repetition of a leg, from number {@code first} on. */
    static Check inEachRepetition(int leg, int first, List<Check> checks) {
        return new Plain(frame -> {
            List<Subquery.Step> steps = frame.slots.body.legs().get(leg).steps();
            Route route = frame.route(leg);
            Filter filter = new Filter(checks, frame);
            return () -> {
                for (int start = first * steps.size(); start < route.length(); start += steps.size()) {
                    frame.relationships[frame.slots.previous(leg)] =
                            start == 0 ? -1 : route.writtenRelationship(start - 1);
                    for (int i = 0; i < steps.size(); i++) {
                        frame.nodes[steps.get(i).left()] = route.writtenVertex(start + i);
                        frame.nodes[steps.get(i).right()] = route.writtenVertex(start + i + 1);
                        frame.relationships[steps.get(i).relationship()] = route.writtenRelationship(start + i);
                    }
                    if (!filter.passes()) {
                        return false;
                    }
                }
                return true;
            };
        });
    }
}

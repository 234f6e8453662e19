package dev.neo4jsip.solver.walk.moves;

import dev.neo4jsip.pattern.Subquery;
import dev.neo4jsip.pattern.condition.Expression;
import dev.neo4jsip.solver.conditions.Inequality;
import java.util.Arrays;
import java.util.List;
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
        return new Plain(frame -> () -> frame.fits(kinds, frame.nodes[node]));
    }

    /** That the element in a slot is in one of the {@link Shared#bound} lists, or that it is not. */
    static Check isAmong(boolean isNode, int slot, int list, boolean wanted) {
        return new Plain(frame -> {
            int[] among = frame.shared.bound(list);
            int[] elements = frame.elements(isNode);
            return () -> Arrays.binarySearch(among, elements[slot]) >= 0 == wanted;
        });
    }

    /** That a route takes or passes one of the elements which a match has to contain, or that it does not. */
    static Check passesAContainedOne(int leg, boolean wanted) {
        return new Plain(frame -> {
            Route route = frame.route(leg);
            int block = frame.slots.body.legs().get(leg).block();
            int[] vertices = frame.shared.bound(Shared.CONTAINED_NODES);
            int[] relationships = frame.shared.bound(Shared.CONTAINED_RELATIONSHIPS);
            return () -> {
                for (int i = 0; frame.present[block] && i < route.length(); i++) {
                    if (Arrays.binarySearch(relationships, route.relationship(i)) >= 0
                            || (i > 0 && Arrays.binarySearch(vertices, route.vertex(i)) >= 0)) {
                        return wanted;
                    }
                }
                return !wanted;
            };
        });
    }

    /** That one node's vertex comes before another's, by their ids. */
    static Check isBelow(int lower, int higher) {
        return new Plain(frame -> () -> {
            int order = Long.compare(
                    frame.layered.idOf(true, frame.nodes[lower]), frame.layered.idOf(true, frame.nodes[higher]));
            return order < 0 || (order == 0 && frame.nodes[lower] < frame.nodes[higher]);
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

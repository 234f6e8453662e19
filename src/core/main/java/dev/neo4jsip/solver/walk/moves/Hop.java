package dev.neo4jsip.solver.walk.moves;

import dev.neo4jsip.graph.OrderKeys;
import dev.neo4jsip.solver.conditions.Difference.Term;
import dev.neo4jsip.solver.conditions.Inequality;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One step along a relationship, from the node in one slot to that in another.
 *
 * @param closes whether the second node has its vertex already
 * @param isOnce whether one relationship is enough for each neighbour
 * @param keepsOrder whether the ways must come in the order of the neighbours, with an index or without
 */
public record Hop(
        int leg,
        int from,
        int relationship,
        int to,
        Edges edges,
        boolean closes,
        boolean isOnce,
        boolean keepsOrder,
        List<Check> checks,
        @Nullable Window window) {
    /** Of a relationship that only has to exist. */
    public static final int NO_LEG = -2;

    /** Bounds on one property of the relationship, in terms of what is known before the step. */
    public record Window(OrderKeys column, List<Inequality> lower, List<Inequality> upper) {
        /** By the property that is bounded best; null if none is. */
        public static @Nullable Window of(List<Check> checks, int relationship, int to) {
            Map<OrderKeys, Window> byColumn = new LinkedHashMap<>();
            for (Check check : checks) {
                for (Inequality one :
                        check instanceof Check.Bounds bounds ? bounds.inequalities() : List.<Inequality>of()) {
                    List<Term> open = one.terms()
                            .filter(term ->
                                    term.element().position() == (term.element().isNode() ? to : relationship))
                            .toList();
                    if (open.size() == 1 && !open.get(0).element().isNode()) {
                        Window window = byColumn.computeIfAbsent(
                                open.get(0).column(),
                                column -> new Window(column, new ArrayList<>(), new ArrayList<>()));
                        (open.get(0).equals(one.plus()) ? window.upper : window.lower).add(one);
                    }
                }
            }
            return byColumn.values().stream()
                    .max(Comparator.comparingInt(Window::worth))
                    .orElse(null);
        }

        private int worth() {
            return worth(lower) + worth(upper);
        }

        /** One that moves with another element, and has no factor, is usually a narrow span of time. */
        private static int worth(List<Inequality> side) {
            return side.isEmpty() ? 0 : Inequality.differences(side).isEmpty() ? 2 : 3;
        }

        public boolean isClosed() {
            return !lower.isEmpty() && !upper.isEmpty();
        }
    }

    Hop closing(List<Check> otherChecks) {
        return new Hop(leg, from, relationship, to, edges, true, isOnce, keepsOrder, otherChecks, null);
    }
}

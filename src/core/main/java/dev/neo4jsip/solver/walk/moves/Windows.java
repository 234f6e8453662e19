package dev.neo4jsip.solver.walk.moves;

import dev.neo4jsip.graph.OrderKeys;
import dev.neo4jsip.solver.conditions.Difference.Term;
import dev.neo4jsip.solver.conditions.Inequality;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A hop's checks, divided into the bounds that its relationship's properties get from what is known before the step, and the rest.
 *
 * @param all the narrowest first, as a guess
 * @param covered the checks that the windows decide, but for rounding
 */
public record Windows(List<Window> all, List<Check> covered, List<Check> others) {
    /** The bounds on one property. */
    public record Window(OrderKeys column, List<Inequality> lower, List<Inequality> upper) {
        public boolean isClosed() {
            return !lower.isEmpty() && !upper.isEmpty();
        }

        private int worth() {
            return worth(lower) + worth(upper);
        }

        /** One that moves with another element, and has no factor, is usually a narrow span of time. */
        private static int worth(List<Inequality> side) {
            return side.isEmpty() ? 0 : Inequality.differences(side).isEmpty() ? 2 : 3;
        }
    }

    /** {@code to} is the node that the step finds, or -1. */
    static Windows of(List<Check> checks, int relationship, int to) {
        Map<OrderKeys, Window> byColumn = new LinkedHashMap<>();
        List<Check> covered = new ArrayList<>();
        List<Check> others = new ArrayList<>();
        for (Check check : checks) {
            List<Inequality> all = check instanceof Check.Bounds bounds ? bounds.inequalities() : List.of();
            // The two halves of an equality have the same terms.
            List<Term> open = all.stream()
                    .limit(1)
                    .flatMap(Inequality::terms)
                    .filter(term -> term.element().position() == (term.element().isNode() ? to : relationship))
                    .toList();
            if (open.size() != 1 || open.get(0).element().isNode()) {
                others.add(check);
                continue;
            }
            covered.add(check);
            Window window = byColumn.computeIfAbsent(
                    open.get(0).column(), column -> new Window(column, new ArrayList<>(), new ArrayList<>()));
            all.forEach(one -> (open.get(0).equals(one.plus()) ? window.upper : window.lower).add(one));
        }
        return new Windows(
                byColumn.values().stream()
                        .sorted(Comparator.comparingInt(window -> -window.worth()))
                        .toList(),
                covered,
                others);
    }
}

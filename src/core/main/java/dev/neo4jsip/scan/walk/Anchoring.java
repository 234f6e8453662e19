package dev.neo4jsip.scan.walk;

import dev.neo4jsip.pattern.Body;
import dev.neo4jsip.pattern.Parallel;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.Subquery;
import dev.neo4jsip.pattern.Subquery.Sort;
import dev.neo4jsip.pattern.condition.Callee;
import dev.neo4jsip.pattern.condition.Expression;
import dev.neo4jsip.pattern.condition.Operator;
import dev.neo4jsip.solver.conditions.CallInputs;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** What ties a body's matches to a few elements: conditions such as {@code r = $r}, {@code a IN $nodes} and {@code a.id = 7}. */
public final class Anchoring {
    private record Pin(int node, String key, Expression value, boolean isList) {}

    private final Subquery body;
    private final List<Pin> pins = new ArrayList<>();
    private boolean namesAnElement;

    private Anchoring(Subquery body) {
        this.body = body;
        for (Expression condition : body.conditions().get(0)) {
            if (condition instanceof Expression.Operation test
                    && (test.operator() == Operator.EQUAL || test.operator() == Operator.IN)) {
                add(test.operands().get(0), test.operands().get(1), test.operator() == Operator.IN);
                if (test.operator() == Operator.EQUAL) {
                    add(test.operands().get(1), test.operands().get(0), false);
                }
            }
        }
    }

    static Anchoring of(Pattern pattern, Body body) {
        return pattern.memo().get(body, Anchoring.class, () -> new Anchoring(body.search));
    }

    private void add(Expression own, Expression value, boolean isList) {
        if (!(value instanceof Expression.Constant
                || (value instanceof Expression.Call call && call.callee() instanceof Callee.Parameter))) {
            return;
        }
        if (own instanceof Expression.Property property && Sort.of(property.variable()) == Sort.NODE) {
            pins.add(new Pin(Sort.NODE.numberOf(property.variable()), property.key(), value, isList));
        }
        namesAnElement |= own instanceof Expression.Entity entity && Sort.of(entity.variable()) != Sort.SERIES;
    }

    /** Whether the walk can search for a pattern alone, and the solver would not be far stronger. */
    public static boolean suitsTheWalk(Pattern pattern, WalkSettings settings) {
        return (Engines.needsWalk(pattern, settings.with(Parallel.ONE))
                        || pattern.expansions().get(0).nodes().size() <= Engines.MOST_WALKED_NODES)
                && Engines.walksAlone(pattern, settings);
    }

    /**
     * Whether it also starts from a few elements. It depends on the call and on the indexes that there are, and not
     * on where the graph comes from.
     */
    public static boolean isNear(Pattern pattern, WalkSettings settings, CallInputs inputs) {
        boolean isGiven =
                settings.containing() != null || !settings.rules().bindings().isEmpty();
        if ((!isGiven
                        && !pattern.namesStoredEntities()
                        && pattern.nodePropertyKeys().isEmpty()
                        && inputs.parameters().isEmpty())
                || !suitsTheWalk(pattern, settings)) {
            return false;
        }
        return isGiven
                || of(pattern, pattern.body()).namesAnElement
                || !of(pattern, pattern.body()).pinned(inputs).isEmpty();
    }

    /** By node, the ids that an index gives for it. */
    Map<Integer, long[]> pinned(CallInputs inputs) {
        if (pins.isEmpty()) {
            return Map.of();
        }
        Map<Integer, Map<String, List<?>>> wanted = new HashMap<>();
        for (Pin pin : pins) {
            Object value = (pin.value() instanceof Expression.Constant constant
                            ? constant
                            : Objects.requireNonNull(inputs.constantFor(pin.value())))
                    .value();
            if (!pin.isList() || value instanceof List) {
                wanted.computeIfAbsent(pin.node(), unused -> new TreeMap<>())
                        .putIfAbsent(
                                pin.key(),
                                pin.isList() && value instanceof List<?> list
                                        ? list
                                        : Collections.singletonList(value));
            }
        }
        Map<Integer, long[]> found = new HashMap<>();
        wanted.forEach((node, values) -> found.compute(
                node,
                (unused, none) -> inputs.index().idsWith(body.nodes().get(node).labels(), values)));
        return found;
    }
}

package dev.neo4jsip.solver.walk;

import dev.neo4jsip.graph.OrderKeys;
import dev.neo4jsip.pattern.Subquery;
import dev.neo4jsip.pattern.Subquery.Leg;
import dev.neo4jsip.pattern.Subquery.Sort;
import dev.neo4jsip.pattern.condition.Expression;
import dev.neo4jsip.pattern.condition.Expression.Property;
import dev.neo4jsip.pattern.condition.Operator;
import dev.neo4jsip.solver.conditions.Difference;
import dev.neo4jsip.solver.conditions.Difference.Term;
import dev.neo4jsip.solver.conditions.DifferenceReader;
import dev.neo4jsip.solver.conditions.Element;
import dev.neo4jsip.solver.conditions.Inequality;
import dev.neo4jsip.solver.walk.Factor.Avoid;
import dev.neo4jsip.solver.walk.Factor.EachStep;
import dev.neo4jsip.solver.walk.moves.Check;
import dev.neo4jsip.solver.walk.moves.Hop;
import dev.neo4jsip.solver.walk.moves.Slots;
import dev.neo4jsip.solver.walk.moves.Traversal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** Builds the {@link Traversal}s of one leg from the factors that are tested on the way. */
final class Traversals {
    private final Factors factors;
    private final Slots slots;
    private final int number;
    private final Leg leg;
    private final int step;
    private final List<EachStep> ofSteps = new ArrayList<>();
    private final List<Avoid> avoided = new ArrayList<>();
    // Conditions that are tested on the whole route too.
    private final List<Expression> ofTheWhole = new ArrayList<>();
    private final Map<Expression, Double> shares = new HashMap<>();
    private final List<Difference> differences = new ArrayList<>();

    Traversals(Factors factors, int number, BitSet pushed) {
        this.factors = factors;
        slots = factors.slots;
        this.number = number;
        leg = factors.body.legs().get(number);
        step = leg.steps().get(0).relationship();
        pushed.stream().mapToObj(i -> (Factor.Test) factors.all.get(i)).forEach(test -> {
            if (test.role() instanceof EachStep each) {
                ofSteps.add(each);
                shares.put(each.condition(), test.share());
            } else {
                avoided.add((Avoid) Objects.requireNonNull(test.role()));
            }
        });
    }

    /** Takes what helps from the other factors on the route. */
    void prune(BitSet others, BitSet open) {
        BitSet unknown = Variables.without(open, Variables.setOf(factors.variables.route(number)));
        others.stream().forEach(i -> {
            if (factors.all.get(i) instanceof Factor.Test test
                    && test.role() instanceof Factor.Written written
                    && !test.variables().intersects(unknown)
                    && !Subquery.occursIn(written.condition())) {
                ofTheWhole.add(written.condition());
                shares.put(written.condition(), test.share());
                if (test.check() instanceof Check.Bounds bounds) {
                    differences.addAll(Inequality.differences(bounds.inequalities()));
                }
            }
        });
        ofSteps.stream().filter(EachStep::isOfPairs).forEach(pair -> addOrder(pair.condition()));
        differences.addAll(DifferenceReader.implied(differences));
    }

    /** Where a property only rises or only falls, each step's lies between the first's and the last's. */
    private void addOrder(Expression condition) {
        if (condition instanceof Expression.Operation order
                && (order.operator() == Operator.LESS || order.operator() == Operator.AT_MOST)
                && order.operands().get(0) instanceof Property low
                && order.operands().get(1) instanceof Property high
                && low.key().equals(high.key())
                && Set.copyOf(order.variables())
                        .equals(Set.of(
                                Sort.RELATIONSHIP.variable(step),
                                Sort.RELATIONSHIP.variable(slots.previous(number))))) {
            OrderKeys column = factors.conditions.term(low).column();
            boolean rises = high.variable().equals(Sort.RELATIONSHIP.variable(step));
            IntFunction<Term> at = slot -> new Term(ConditionFactors.elementAt(false, slot), column);
            if (column.scale != null) {
                differences.add(new Difference(
                        at.apply(rises ? slots.first(number) : slots.last(number)), at.apply(step), 0, 0));
                differences.add(new Difference(
                        at.apply(step), at.apply(rises ? slots.last(number) : slots.first(number)), 0, 0));
            }
        }
    }

    /** Whether one relationship's choice bears on another's, beyond their having to differ. */
    boolean tiesSteps() {
        return ofSteps.stream().anyMatch(EachStep::isOfPairs);
    }

    boolean prunes(boolean isBackwards) {
        return tiesSteps()
                || !ofBeginnings(isBackwards).isEmpty()
                || !ofTheOrigin(isBackwards).isEmpty();
    }

    /** What the conditions on a repetition take from outside it. */
    List<Expression> context() {
        return ofSteps.stream()
                .flatMap(each -> each.condition().variables().stream())
                .distinct()
                .filter(name -> !factors.variables.of(List.of(name)).isEmpty())
                .<Expression>map(Expression.Entity::new)
                .toList();
    }

    double fanOut(boolean isBackwards) {
        return leg.steps().stream()
                .mapToDouble(one -> factors.fanOut(factors.edges(one, isBackwards)))
                .reduce(1, (a, b) -> a * b);
    }

    double share(boolean isBackwards, boolean isFirst) {
        Stream<Expression> tested =
                ofSteps.stream().filter(each -> !isFirst || !each.isOfPairs()).map(EachStep::condition);
        return Stream.concat(tested, (isFirst ? ofTheOrigin(isBackwards) : ofBeginnings(isBackwards)).stream())
                .mapToDouble(condition -> shares.getOrDefault(condition, 1.0))
                .reduce(1, (a, b) -> a * b);
    }

    private int origin(boolean isBackwards) {
        return isBackwards ? slots.last(number) : slots.first(number);
    }

    /** Those that read nothing of the route but the relationship that the search takes first. */
    private List<Expression> ofTheOrigin(boolean isBackwards) {
        return ofTheWhole.stream()
                .filter(condition -> !factors.conditions.routes().readsRoute(condition, number)
                        && !condition.variables().contains(Sort.RELATIONSHIP.variable(origin(!isBackwards))))
                .toList();
    }

    private List<Expression> ofBeginnings(boolean isBackwards) {
        return ofTheWhole.stream()
                .filter(condition ->
                        factors.conditions.routes().holdsForBeginnings(condition, number, isBackwards, factors))
                .toList();
    }

    /** For routes, which keep clear of what is taken. */
    Traversal strict(boolean isBackwards, boolean isOnce) {
        List<Check> first = checks(isBackwards, false);
        List<Check> later = checks(isBackwards, true);
        ofTheOrigin(isBackwards)
                .forEach(condition ->
                        first.add(checkOf(RouteConditions.renamed(condition, Map.of(origin(isBackwards), step)))));
        addImplied(isBackwards, first, later);
        int entry = isBackwards
                ? leg.steps().get(leg.steps().size() - 1).right()
                : leg.steps().get(0).left();
        List<Check> ofPassed = keepingClear(true, entry);
        List<Check> ofPrefixes = ofBeginnings(isBackwards).stream()
                .<Check>map(Check.Condition::new)
                .toList();
        IntFunction<List<Check>> ofEach = slot -> keepingClear(false, slot);
        return new Traversal(
                number,
                leg,
                isBackwards,
                factors.kinds(entry),
                hops(isBackwards, isOnce, first, ofEach),
                hops(isBackwards, isOnce, later, ofEach),
                ofPrefixes,
                ofPassed);
    }

    /** For walks. Unless it {@code isTested}, it ignores the conditions. */
    Traversal loose(boolean isBackwards, boolean isTested) {
        List<Hop> hops = hops(isBackwards, false, isTested ? checks(isBackwards, false) : List.of(), slot -> List.of());
        return new Traversal(
                number, leg, isBackwards, factors.kinds(hops.get(0).from()), hops, hops, List.of(), List.of());
    }

    private List<Check> checks(boolean isBackwards, boolean hasPrevious) {
        List<Check> checks = new ArrayList<>();
        Map<Integer, Integer> swap = Map.of(step, slots.previous(number), slots.previous(number), step);
        for (EachStep each : ofSteps) {
            if (!each.isOfPairs() || hasPrevious) {
                checks.add(checkOf(
                        each.isOfPairs() && isBackwards
                                ? RouteConditions.renamed(each.condition(), swap)
                                : each.condition()));
            }
        }
        return checks;
    }

    private Check checkOf(Expression condition) {
        return factors.conditions.checkOf(condition, leg.block());
    }

    private void addImplied(boolean isBackwards, List<Check> first, List<Check> later) {
        Element own = ConditionFactors.elementAt(false, step);
        for (Difference difference : differences) {
            Element plus = difference.plus().element();
            Element minus = difference.minus().element();
            Element other = plus.equals(own) ? minus : plus;
            if (plus.equals(own) != minus.equals(own)
                    && !other.equals(ConditionFactors.elementAt(false, origin(!isBackwards)))) {
                Check check = new Check.Bounds(List.of(new Inequality(difference)), null);
                later.add(check);
                if (!other.equals(ConditionFactors.elementAt(false, origin(isBackwards)))) {
                    first.add(check);
                }
            }
        }
    }

    /** That the element in a slot is not taken, by the route itself or by what it avoids. */
    private List<Check> keepingClear(boolean ofNodes, int slot) {
        List<Check> checks = new ArrayList<>();
        for (Avoid avoid : avoided) {
            if (avoid.ofNodes() == ofNodes) {
                checks.add(
                        avoid.otherLeg() < 0
                                ? new Check.Same(ofNodes, slot, avoid.slot(), false)
                                : Check.avoids(avoid.leg() + avoid.otherLeg() - number, ofNodes, slot));
            }
        }
        if ((ofNodes ? factors.simpleRoutes : factors.trails).get(number)) {
            checks.add(Check.avoids(number, ofNodes, slot));
        }
        return checks;
    }

    /** The checks of a repetition go to its last hop, when all its elements are known. */
    private List<Hop> hops(
            boolean isBackwards, boolean isOnce, List<Check> ofRepetition, IntFunction<List<Check>> ofEach) {
        List<Hop> hops = new ArrayList<>();
        BitSet passed = new BitSet();
        for (int i = 0; i < leg.steps().size(); i++) {
            Subquery.Step one = leg.steps().get(isBackwards ? leg.steps().size() - 1 - i : i);
            int from = isBackwards ? one.right() : one.left();
            int to = isBackwards ? one.left() : one.right();
            passed.set(from);
            List<Check> checks = new ArrayList<>(ofEach.apply(one.relationship()));
            checks.addAll(i == leg.steps().size() - 1 ? ofRepetition : List.of());
            hops.add(new Hop(
                    number,
                    from,
                    one.relationship(),
                    to,
                    factors.edges(one, isBackwards),
                    passed.get(to),
                    isOnce,
                    factors.request.need().keepsOrder() || isOnce,
                    checks));
        }
        return hops;
    }
}

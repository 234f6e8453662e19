package dev.neo4jsip.solver.walk;

import static dev.neo4jsip.solver.walk.Variables.setOf;

import dev.neo4jsip.pattern.Subquery;
import dev.neo4jsip.pattern.Subquery.Leg;
import dev.neo4jsip.solver.walk.Draft.Choice;
import dev.neo4jsip.solver.walk.Factor.Avoid;
import dev.neo4jsip.solver.walk.Factor.EachStep;
import dev.neo4jsip.solver.walk.Factor.Test;
import dev.neo4jsip.solver.walk.moves.Confirm;
import dev.neo4jsip.solver.walk.moves.Reach;
import dev.neo4jsip.solver.walk.moves.Repeat;
import dev.neo4jsip.solver.walk.moves.Traversal;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Plans the moves along one leg that repeats, with as many of the conditions as possible tested on the way. */
final class RouteSteps {
    private static final int LONGEST_ESTIMATED = 20;
    private static final double MOST_WAYS = 1e12;
    // Below it, a walk that is too short or too long would have to be confirmed by listing too often.
    private static final int WIDE_RANGE = 8;

    private final Factors factors;
    private final Part part;
    private final int factor;
    private final int number;
    private final Leg leg;
    private final int route;
    private final boolean closes;
    private final boolean isBackwards;

    RouteSteps(Factors factors, Part part, int factor) {
        this.factors = factors;
        this.part = part;
        this.factor = factor;
        number = factors.all.get(factor) instanceof Factor.Path path
                ? path.leg()
                : ((Factor.Confirmation) factors.all.get(factor)).leg();
        leg = factors.body.legs().get(number);
        route = factors.variables.route(number);
        isBackwards = part.open().get(leg.from());
        closes = !isBackwards && !part.open().get(leg.to());
    }

    void addAll(BitSet wanted, boolean ignoresRepeats, List<Choice> choices) {
        if (isBackwards && part.open().get(leg.to())) {
            return;
        }
        if (factors.all.get(factor) instanceof Factor.Confirmation) {
            // It comes last, since the rest could make it list every route.
            if (part.open().stream().allMatch(this::awaitsConfirmation)) {
                choices.add(confirm());
            }
        } else if (ignoresRepeats && !wanted.get(route) && !part.isGiven() && isOnlyAskedForItsEnd()) {
            choices.add(reach());
        } else {
            choices.add(repeat(wanted, ignoresRepeats));
        }
    }

    private boolean awaitsConfirmation(int variable) {
        return part.factors().stream()
                .anyMatch(i -> factors.all.get(i) instanceof Factor.Confirmation other
                        && factors.variables.route(other.leg()) == variable);
    }

    private int end() {
        return isBackwards ? leg.from() : leg.to();
    }

    /** Whether a factor needs nothing that is open, but for the route. */
    private boolean isKnown(Factor other) {
        return Variables.common(other.variables(), part.open()).equals(setOf(route));
    }

    private boolean isOwnStep(Factor other) {
        return other instanceof Test test
                && test.role() instanceof EachStep each
                && each.leg() == number
                && isKnown(test)
                && !factors.conditions.routes().readsRoute(each.condition(), number);
    }

    private static boolean keepsApart(Factor other) {
        return other instanceof Test test && test.role() instanceof Avoid;
    }

    private BitSet among(BitSet candidates, Predicate<Factor> test) {
        return setOf(candidates.stream()
                .filter(i -> i != factor && factors.all.get(i).variables().get(route) && test.test(factors.all.get(i)))
                .toArray());
    }

    private boolean isOnlyAskedForItsEnd() {
        return (leg.least() <= 1 || leg.most() - leg.least() >= WIDE_RANGE)
                && among(
                                part.factors(),
                                other -> !keepsApart(other)
                                        && !(isOwnStep(other)
                                                && !((EachStep) Objects.requireNonNull(((Test) other).role()))
                                                        .isOfPairs()))
                        .isEmpty();
    }

    private Choice repeat(BitSet wanted, boolean ignoresRepeats) {
        BitSet pushed = among(part.factors(), other -> isOwnStep(other) || (keepsApart(other) && isKnown(other)));
        Traversals ways = new Traversals(factors, number, pushed);
        BitSet others = Variables.without(among(part.factors(), other -> true), pushed);
        ways.prune(others, part.open());
        boolean onlyKeepsNodesApart = others.stream()
                .allMatch(i -> factors.all.get(i) instanceof Test test
                        && test.role() instanceof Avoid avoid
                        && avoid.ofNodes());
        boolean isOnce = ignoresRepeats
                && factors.request.need().listed() == Request.Listed.NODES
                && factors.request.need().read().isEmpty()
                && onlyKeepsNodesApart
                && leg.steps().size() == 1
                && !ways.tiesSteps();
        Traversal traversal = ways.strict(isBackwards, isOnce);
        Draft draft = new Draft(
                factors, part, closes ? setOf(route) : setOf(route, end()), Variables.union(pushed, setOf(factor)));
        Repeat.Plan plan = new Repeat.Plan(
                traversal,
                factors.kinds(end()),
                closes,
                part.isGiven() ? null : wayBack(ways),
                part.isGiven(),
                false,
                draft.checks);
        double[] size = part.isGiven() ? new double[] {1, 1} : estimate(ways);
        // Hubs make the routes far more than a mean degree suggests.
        double risk = ignoresRepeats && !wanted.get(route) && leg.most() > LONGEST_ESTIMATED ? MOST_WAYS : 0;
        return draft.choice(
                frame -> new Repeat(plan, frame),
                isOnce ? List.of() : List.of(number),
                size[0] * shareThatEnds() * draft.share,
                risk + 4 * size[1] + size[0] * shareThatEnds() * draft.costOfChecks,
                ways.prunes(isBackwards) ? Set.of(Rewrite.PRUNED_PATH) : Set.of());
    }

    private @Nullable Traversal wayBack(Traversals ways) {
        return closes && leg.steps().size() == 1 && leg.most() > 2 ? ways.loose(true, false) : null;
    }

    /** The routes of a fitting length, and all that are passed. */
    private double[] estimate(Traversals ways) {
        double ofLength = 1;
        double fitting = leg.least() == 0 ? 1 : 0;
        double passed = 1;
        for (int length = 1; length <= Math.min(leg.most(), LONGEST_ESTIMATED); length++) {
            double fanOut = ways.fanOut(isBackwards);
            passed += ofLength * fanOut;
            ofLength = Math.min(MOST_WAYS, ofLength * fanOut * ways.share(isBackwards, length == 1));
            fitting += length >= Math.min(leg.least(), LONGEST_ESTIMATED) ? ofLength : 0;
        }
        return new double[] {fitting, passed};
    }

    private double shareThatEnds() {
        Subquery.Step last = leg.steps().get(isBackwards ? 0 : leg.steps().size() - 1);
        return part.isGiven()
                ? 1
                : Math.min(
                        1,
                        (closes ? 1 : factors.population(end()))
                                / factors.population(isBackwards ? last.left() : last.right()));
    }

    private Choice reach() {
        BitSet pushed = among(part.factors(), this::isOwnStep);
        Traversals ways = new Traversals(factors, number, pushed);
        boolean isTrail = factors.trails.get(number);
        boolean needsConfirming = leg.least() > 1
                || (isTrail && leg.steps().size() > 1)
                || !among(part.factors(), RouteSteps::keepsApart).isEmpty();
        BitSet binds = closes ? new BitSet() : setOf(end());
        binds.set(route, !needsConfirming);
        BitSet all = (BitSet) part.factors().clone();
        if (needsConfirming) {
            all.set(factors.confirmation(
                    number, Variables.union(factors.all.get(factor).variables(), factors.variablesOf(pushed))));
        }
        Draft draft = new Draft(factors, part.with(part.open(), all), binds, Variables.union(pushed, setOf(factor)));
        Repeat.Plan roundTrip =
                needsConfirming || !isTrail || leg.steps().get(0).directed()
                        ? null
                        : new Repeat.Plan(
                                ways.strict(false, false), factors.kinds(leg.to()), true, null, false, true, List.of());
        Reach.Plan plan = new Reach.Plan(
                ways.loose(isBackwards, true),
                factors.kinds(end()),
                closes ? ways.loose(true, true) : null,
                ways.context(),
                roundTrip,
                draft.checks);
        double[] size = estimate(ways);
        double population = factors.population(leg.steps().get(0).left());
        double ends = Math.min(population, size[0]) * shareThatEnds();
        Choice choice = draft.choice(
                frame -> new Reach(plan, frame),
                List.of(),
                ends * draft.share,
                10 + 4 * Math.min(size[1], population * (1 + ways.fanOut(isBackwards))) + ends * draft.costOfChecks,
                Set.of(Rewrite.REACHABILITY));
        boolean isPlain = !closes
                && !needsConfirming
                && leg.steps().size() == 1
                && ways.context().isEmpty();
        return isPlain
                ? choice.with(
                        new Draft.Reaching(ways.loose(!isBackwards, true), end(), draft.checks, roundTrip == null))
                : choice;
    }

    private Choice confirm() {
        BitSet avoided = among(part.factors(), other -> keepsApart(other) && isKnown(other));
        BitSet steps = among(
                factors.ofBlock.get(part.block()),
                other -> other instanceof Test test && test.role() instanceof EachStep each && each.leg() == number);
        Traversals ways = new Traversals(factors, number, Variables.union(avoided, steps));
        Draft draft = new Draft(factors, part, setOf(route), Variables.union(avoided, setOf(factor)));
        Repeat.Plan plan = new Repeat.Plan(
                ways.strict(false, false),
                factors.kinds(leg.to()),
                true,
                wayBack(ways),
                false,
                leg.steps().size() == 1 && draft.rest.open().isEmpty(),
                draft.checks);
        return draft.choice(frame -> new Confirm(plan, frame), List.of(), 1, 20, Set.of(Rewrite.CONFIRMED_ROUTE));
    }
}

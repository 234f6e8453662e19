package dev.neo4jsip.solver.subquery;

import dev.neo4jsip.pattern.PathSyntax;
import dev.neo4jsip.pattern.PatternException;
import dev.neo4jsip.pattern.Subquery;
import dev.neo4jsip.pattern.Subquery.Leg;
import dev.neo4jsip.pattern.Subquery.Sort;
import dev.neo4jsip.pattern.Subquery.Step;
import dev.neo4jsip.pattern.condition.Expression;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Orders a subquery's moves: outward from the outer nodes, cheap legs first, each condition as soon as it can be tested. */
final class MovePlanner {
    private final Subquery body;
    private final Semantics semantics;
    private final int firstSeries;
    private final List<Move> moves = new ArrayList<>();
    private final Set<String> known = new HashSet<>();
    private final List<Integer> openLegs = new ArrayList<>();
    private final List<Integer> unconfirmed = new ArrayList<>();
    private final List<Expression> untested;
    private final IdentityHashMap<Expression, Function<Frame, @Nullable Object>> compiled = new IdentityHashMap<>();
    /** By leg, the types that any of its steps accepts. */
    private final List<BitSet> types = new ArrayList<>();

    MovePlanner(Subquery body, Semantics semantics, int operands) {
        this.body = body;
        this.semantics = semantics;
        firstSeries = operands;
        untested = new ArrayList<>(body.conditions());
        IntStream.range(0, operands).forEach(i -> known.add(Sort.OPERAND.variable(i)));
        IntStream.range(0, body.nodes().size())
                .filter(u -> body.nodes().get(u).operand() >= 0)
                .forEach(u -> known.add(Sort.NODE.variable(u)));
        for (Leg leg : body.legs()) {
            openLegs.add(openLegs.size());
            BitSet accepted = new BitSet();
            for (Step step : leg.steps()) {
                boolean[] own = semantics.types(step.types());
                IntStream.range(0, own.length).filter(type -> own[type]).forEach(accepted::set);
            }
            types.add(accepted);
        }
    }

    List<Move> moves() {
        Set<String> repeated = new HashSet<>();
        body.legs().stream().filter(Leg::repeats).forEach(leg -> repeated.addAll(elementsOf(leg)));
        while (true) {
            addChecks();
            Optional<Integer> leg = openLegs.stream().filter(this::canStart).min(Comparator.comparingInt(this::cost));
            Optional<Integer> node = IntStream.range(0, body.nodes().size())
                    .boxed()
                    .filter(u -> !has(u) && !repeated.contains(Sort.NODE.variable(u)))
                    .findFirst();
            if (leg.isPresent()) {
                addLeg(leg.get());
            } else if (node.isPresent()) {
                moves.add(new Move.Choose(node.get()));
                known.add(Sort.NODE.variable(node.get()));
            } else {
                break;
            }
        }
        if (!openLegs.isEmpty() || !untested.isEmpty()) {
            throw new PatternException(
                    "A condition inside a quantified path cannot use a path or a list that it is part of");
        }
        for (int i = 0; i < unconfirmed.size(); i++) {
            int leg = unconfirmed.get(i);
            moves.add(
                    new Move.Confirm(leg, unconfirmed.stream().skip(i + 1L).anyMatch(later -> areRivals(leg, later))));
        }
        return List.copyOf(moves);
    }

    private void addChecks() {
        for (int i = 0; i < body.series().size(); i++) {
            Subquery.Series series = body.series().get(i);
            boolean isReady = Collections.disjoint(series.legs(), openLegs)
                    && (!series.legs().isEmpty() || has(series.element()));
            if (isReady && known.add(Sort.SERIES.variable(i))) {
                moves.add(new Move.Collect(series, firstSeries + i));
            }
        }
        List<Expression> ready = untested.stream()
                .filter(condition -> known.containsAll(condition.variables()))
                .toList();
        if (!ready.isEmpty()) {
            untested.removeIf(condition -> known.containsAll(condition.variables()));
            moves.add(new Move.Check(ready.stream().map(this::compiled).toList()));
        }
    }

    /** Once, though a leg may be planned in both directions: subqueries within it would double at each level. */
    private Function<Frame, @Nullable Object> compiled(Expression condition) {
        return compiled.computeIfAbsent(condition, semantics::compile);
    }

    private boolean has(int node) {
        return known.contains(Sort.NODE.variable(node));
    }

    private boolean canStart(int number) {
        Leg leg = body.legs().get(number);
        return (has(leg.from()) || has(leg.to())) && known.containsAll(contextOf(leg));
    }

    private int cost(int number) {
        Leg leg = body.legs().get(number);
        return (leg.repeats() ? 2 : 0) + (has(leg.from()) && has(leg.to()) ? 0 : 1);
    }

    private void addLeg(int number) {
        Leg leg = body.legs().get(number);
        boolean closes = has(leg.from()) && has(leg.to());
        Traversal traversal = traversal(number, !has(leg.from()));
        if (!leg.repeats()) {
            moves.add(new Move.Follow(traversal));
            known.addAll(elementsOf(leg));
        } else if (asksOnlyForItsEnd(number)) {
            moves.add(
                    closes
                            ? new Move.Meet(traversal, traversal(number, true))
                            : new Move.Spread(traversal, originsOf(traversal)));
            unconfirmed.add(number);
        } else {
            moves.add(new Move.Repeat(traversal, closes));
        }
        known.add(Sort.NODE.variable(traversal.to()));
        openLegs.remove(Integer.valueOf(number));
    }

    /** Null unless all that is left to ask is whether single steps, any number of them, reach a vertex of some kind. */
    private @Nullable Origins originsOf(Traversal traversal) {
        Leg leg = traversal.leg();
        List<String> end = List.of(Sort.NODE.variable(traversal.to()));
        Set<String> elements = new HashSet<>(end);
        body.legs().forEach(each -> elements.addAll(elementsOf(each)));
        boolean isAllThatIsLeft = openLegs.size() == 1
                && unconfirmed.isEmpty()
                && untested.stream().allMatch(condition -> condition.variables().equals(end))
                && IntStream.range(0, body.nodes().size())
                        .allMatch(u -> has(u) || elements.contains(Sort.NODE.variable(u)));
        boolean isPlain = leg.least() <= 1
                && leg.most() == PathSyntax.Group.UNBOUNDED
                && traversal.hops().size() == 1
                && traversal.context().isEmpty()
                && !traversal.hasRivals();
        return isAllThatIsLeft && isPlain
                ? new Origins(
                        traversal(traversal.number(), !traversal.isBackwards()),
                        untested.stream().map(this::compiled).toList())
                : null;
    }

    /** With both a lower and an upper bound, most of what can be reached would have to be confirmed by listing anyway. */
    private boolean asksOnlyForItsEnd(int number) {
        Leg leg = body.legs().get(number);
        return !body.counts()
                && (leg.least() <= 1 || leg.most() == PathSyntax.Group.UNBOUNDED)
                && body.series().stream().noneMatch(series -> series.legs().contains(number));
    }

    private Traversal traversal(int number, boolean isBackwards) {
        Leg leg = body.legs().get(number);
        List<Step> steps = new ArrayList<>(leg.steps());
        if (isBackwards) {
            Collections.reverse(steps);
        }
        Set<Integer> passed = new HashSet<>();
        List<Traversal.Hop> hops = new ArrayList<>();
        for (Step step : steps) {
            passed.add(isBackwards ? step.right() : step.left());
            int to = isBackwards ? step.left() : step.right();
            hops.add(new Traversal.Hop(
                    step, isBackwards, semantics.types(step.types()), has(to) || passed.contains(to)));
        }
        return new Traversal(
                number,
                leg,
                isBackwards,
                hops,
                leg.conditions().stream().map(this::compiled).toList(),
                contextOf(leg).stream()
                        .map(name -> semantics.compile(new Expression.Entity(name)))
                        .toList(),
                IntStream.range(0, types.size()).anyMatch(other -> areRivals(number, other)));
    }

    private boolean areRivals(int a, int b) {
        return a != b
                && body.legs().get(a).clause() == body.legs().get(b).clause()
                && types.get(a).intersects(types.get(b));
    }

    private static List<String> elementsOf(Leg leg) {
        return leg.steps().stream()
                .flatMap(step -> Stream.of(
                        Sort.NODE.variable(step.left()),
                        Sort.RELATIONSHIP.variable(step.relationship()),
                        Sort.NODE.variable(step.right())))
                .toList();
    }

    private static List<String> contextOf(Leg leg) {
        List<String> own = elementsOf(leg);
        return leg.conditions().stream()
                .flatMap(condition -> condition.variables().stream())
                .distinct()
                .filter(name -> !own.contains(name))
                .toList();
    }
}

package dev.neo4jsip.solver.walk;

import dev.neo4jsip.solver.walk.moves.Alternatives;
import dev.neo4jsip.solver.walk.moves.Frame;
import dev.neo4jsip.solver.walk.moves.Move;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/**
 * Moves that list the ways to complete a part.
 *
 * @param cost of all the calls that were expected
 * @param ways for each call
 */
record Listing(List<Step> steps, double cost, double ways, Set<Rewrite> rewrites) {
    static final Listing EMPTY = new Listing(List.of(), 0, 1, Set.of());

    /**
     * @param binds the variables that it gives elements
     * @param uses those that it reads
     * @param listedLegs the legs of which it lists every choice of relationships
     */
    record Step(Function<Frame, Move> move, BitSet binds, BitSet uses, List<Integer> listedLegs) {}

    List<Function<Frame, Move>> moves() {
        return steps.stream().map(Step::move).toList();
    }

    List<Integer> listedLegs() {
        return steps.stream().flatMap(step -> step.listedLegs().stream()).toList();
    }

    /** The ways of each in turn. */
    static Listing anyOf(List<Listing> alternatives) {
        List<List<Function<Frame, Move>>> plans =
                alternatives.stream().map(Listing::moves).toList();
        List<Integer> legs = alternatives.stream()
                .flatMap(one -> one.listedLegs().stream())
                .distinct()
                .toList();
        return new Listing(
                List.of(new Step(frame -> new Alternatives(plans, frame), new BitSet(), new BitSet(), legs)),
                alternatives.stream().mapToDouble(Listing::cost).sum(),
                alternatives.stream().mapToDouble(Listing::ways).sum(),
                alternatives.stream().map(Listing::rewrites).reduce(Set.of(), Listing::union));
    }

    Listing then(Listing rest) {
        List<Step> all = new ArrayList<>(steps);
        all.addAll(rest.steps);
        return new Listing(all, cost + rest.cost, ways * rest.ways, union(rewrites, rest.rewrites));
    }

    static Set<Rewrite> union(Set<Rewrite> some, Set<Rewrite> others) {
        if (some.containsAll(others)) {
            return some;
        }
        Set<Rewrite> all = EnumSet.copyOf(others);
        all.addAll(some);
        return all;
    }
}

package dev.neo4jsip.solver.walk;

import dev.neo4jsip.solver.walk.moves.Check;
import dev.neo4jsip.solver.walk.moves.Edges;
import dev.neo4jsip.solver.walk.moves.Frame;
import dev.neo4jsip.solver.walk.moves.Hop;
import dev.neo4jsip.solver.walk.moves.Kinds;
import dev.neo4jsip.solver.walk.moves.Move;
import dev.neo4jsip.solver.walk.moves.Traversal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One move while it is being planned: what it settles, and what it can then check. */
final class Draft {
    final List<Check> checks = new ArrayList<>();
    final BitSet binds;

    /** What is left after it. */
    final Part rest;

    /** The share of ways that pass the checks. */
    final double share;

    final double costOfChecks;

    private final BitSet uses;

    /** What {@link Origins} needs to answer for a move that asks where a leg leads. */
    record Reaching(Traversal back, int end, List<Check> onArrival, boolean isDirected) implements Detail {}

    /** A move that takes a hop. {@code back} has the same relationships from the other side. */
    record Along(Hop hop, Edges back, boolean isRelationshipRead) implements Detail {}

    /** A move that gives a node the vertex of another. */
    record Copying(int source, int node, Kinds kinds, List<Check> checks) implements Detail {}

    /** What a move does, for the counters that can do better than call it. */
    sealed interface Detail {}

    /** A move that is ready to be compared with others. {@code ways} and {@code cost} are for one call. */
    record Choice(
            Listing.Step step,
            Part rest,
            double ways,
            double cost,
            Set<Rewrite> rewrites,
            @Nullable Detail detail) {
        Choice with(@Nullable Detail other) {
            return new Choice(step, rest, ways, cost, rewrites, other);
        }

        Listing listing(double calls) {
            return new Listing(List.of(step), calls * cost, ways, rewrites);
        }
    }

    /** {@code settled} are the factors that the move itself satisfies. */
    Draft(Factors factors, Part part, BitSet binds, BitSet settled) {
        this.binds = binds;
        BitSet open = Variables.without(part.open(), binds);
        BitSet left = Variables.without(part.factors(), settled);
        List<Factor.Test> ready = new ArrayList<>();
        for (int i = left.nextSetBit(0); i >= 0; i = left.nextSetBit(i + 1)) {
            if (factors.all.get(i) instanceof Factor.Test test
                    && !test.variables().intersects(open)) {
                ready.add(test);
                left.clear(i);
            }
        }
        ready.sort(Comparator.comparingDouble(test -> test.cost() / (1.01 - test.share())));
        double passing = 1;
        double cost = 0;
        for (Factor.Test test : ready) {
            checks.add(test.check());
            cost += passing * test.cost();
            passing *= test.share();
        }
        share = passing;
        costOfChecks = cost;
        rest = part.with(open, left);
        uses = factors.variablesOf(Variables.without(part.factors(), left));
    }

    Choice choice(
            Function<Frame, Move> move, List<Integer> listedLegs, double ways, double cost, Set<Rewrite> rewrites) {
        return new Choice(new Listing.Step(move, binds, uses, listedLegs), rest, ways, cost, rewrites, null);
    }
}

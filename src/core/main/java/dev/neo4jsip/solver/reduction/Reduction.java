package dev.neo4jsip.solver.reduction;

import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.solver.model.Model;
import java.math.BigInteger;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a search need not visit. It keeps only the matches in {@code order}, and counts the {@code tail} without listing it;
 * the count that was asked for is its own times {@code multiplier} over {@code divisor}.
 */
public record Reduction(@Nullable ImageOrder order, Tail tail, BigInteger multiplier, BigInteger divisor) {
    private static final int LOSS_WORTH_A_NODE = 4;
    // The loss is certain, while a tail saves nothing in a graph that the pattern nearly fills.
    private static final BigInteger MOST_LOSS = BigInteger.valueOf(64);

    private record CountingKey(boolean unique, Map<String, Integer> bindingClasses, Set<String> anchors) {}

    public static Reduction none(Model model) {
        return new Reduction(null, new Tail(model.shape.size), BigInteger.ONE, BigInteger.ONE);
    }

    /** For a count of every match, symmetric ones included. */
    public static Reduction ofEveryMatch(Model model, Guard guard) {
        Reduction none = none(model);
        return model.rules.unique()
                ? new Reduction(
                        null,
                        none.tail,
                        BigInteger.ONE,
                        SymmetryBreaking.of(model, none.tail, true, guard).ofCore())
                : none;
    }

    /** As {@link #ofEveryMatch}, for the matches that give one node one vertex. */
    public static Reduction ofEveryMatchAt(Model model, int node, Guard guard) {
        BigInteger alike = model.rules.unique() ? SymmetryBreaking.fixing(model, node, guard) : BigInteger.ONE;
        return new Reduction(null, new Tail(model.shape.size), BigInteger.ONE, alike);
    }

    /** One match of each family, if the rules ask for that. */
    public static Reduction forListing(Model model, Guard guard) {
        Reduction none = none(model);
        return model.rules.unique()
                ? new Reduction(
                        SymmetryBreaking.of(model, none.tail, true, guard).order(),
                        none.tail,
                        BigInteger.ONE,
                        BigInteger.ONE)
                : none;
    }

    public static Reduction forCounting(Model model, Guard guard) {
        CountingKey key = new CountingKey(model.rules.unique(), model.rules.bindingClasses(), model.rules.anchors());
        return model.derived(key, Reduction.class, () -> planCount(model, guard));
    }

    /** The order breaks only the automorphisms that keep the tail apart, so a tail has to be worth those it loses. */
    private static Reduction planCount(Model model, Guard guard) {
        Tail tail = TailPlanner.plan(model, false, guard);
        if (!model.valid.symmetry()) {
            return new Reduction(null, tail, BigInteger.ONE, BigInteger.ONE);
        }
        boolean unique = model.rules.unique();
        Tail none = new Tail(model.shape.size);
        BigInteger automorphisms =
                SymmetryBreaking.of(model, none, unique, guard).ofCore();
        for (int attempt = 0; ; attempt++) {
            SymmetryBreaking kept = automorphisms.equals(BigInteger.ONE)
                    ? SymmetryBreaking.NONE
                    : SymmetryBreaking.of(model, tail, false, guard);
            BigInteger worth = BigInteger.valueOf(LOSS_WORTH_A_NODE)
                    .pow(Math.max(0, model.shape.size - tail.coreSize() - 1))
                    .min(MOST_LOSS);
            if (kept.ofCore().multiply(kept.ofTail()).multiply(worth).compareTo(automorphisms) >= 0) {
                return new Reduction(kept.order(), tail, kept.ofCore(), unique ? automorphisms : BigInteger.ONE);
            }
            if (attempt > 0) {
                return new Reduction(
                        SymmetryBreaking.of(model, none, unique, guard).order(),
                        none,
                        unique ? BigInteger.ONE : automorphisms,
                        BigInteger.ONE);
            }
            tail = TailPlanner.plan(model, true, guard);
        }
    }

    /** An order that a match obeys if any exists; null if none is known. */
    public static @Nullable ImageOrder orderForDeciding(Model model, Guard guard) {
        return model.valid.symmetry()
                ? SymmetryBreaking.of(model, new Tail(model.shape.size), false, guard)
                        .order()
                : null;
    }
}

package dev.neo4jsip.solver.model;

import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.pattern.PatternException;
import dev.neo4jsip.pattern.symmetry.Symmetry;
import java.math.BigInteger;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * What a search need not visit. It keeps only the matches in {@code order}, and counts the {@code tail} without listing it;
 * the count that was asked for is its own times {@code multiplier} over {@code divisor}.
 */
public record Reduction(@Nullable ImageOrder order, Tail tail, BigInteger multiplier, BigInteger divisor) {
    // Where symmetry only saves time, looking for it may cost a few milliseconds.
    private static final long OPTIONAL_WORK = 3_000_000;

    private static final long ENCODING_BYTES = 1000;

    private static final class TooMuchWork extends RuntimeException {
        private static final long serialVersionUID = 1;

        TooMuchWork() {
            super(null, null, false, false);
        }
    }

    public static Reduction none(Model model) {
        return new Reduction(null, new Tail(model.shape.size), BigInteger.ONE, BigInteger.ONE);
    }

    /** One match of each family, if the rules ask for that. */
    public static Reduction forListing(Model model, Guard guard) {
        Reduction none = none(model);
        return model.rules.unique()
                ? new Reduction(
                        orderOf(model, symmetry(model, none.tail, Long.MAX_VALUE, guard), none.tail),
                        none.tail,
                        BigInteger.ONE,
                        BigInteger.ONE)
                : none;
    }

    public static Reduction forCounting(Model model, Guard guard) {
        Tail tail = Tail.of(model, guard);
        boolean unique = model.rules.unique();
        Symmetry symmetry =
                model.rules.injective() ? symmetry(model, tail, unique ? Long.MAX_VALUE : OPTIONAL_WORK, guard) : null;
        if (symmetry == null || tail.splitsTwins()) {
            BigInteger automorphisms =
                    unique && symmetry != null ? symmetry.earlyOrder().multiply(symmetry.lateOrder()) : BigInteger.ONE;
            return new Reduction(null, tail, BigInteger.ONE, automorphisms);
        }
        return new Reduction(
                orderOf(model, symmetry, tail),
                tail,
                unique ? BigInteger.ONE : symmetry.earlyOrder(),
                unique ? symmetry.lateOrder() : BigInteger.ONE);
    }

    /** An order that a match obeys if any exists; null if none is known. */
    public static @Nullable ImageOrder orderForDeciding(Model model, Guard guard) {
        Tail none = new Tail(model.shape.size);
        return model.rules.injective() ? orderOf(model, symmetry(model, none, OPTIONAL_WORK, guard), none) : null;
    }

    private static @Nullable ImageOrder orderOf(Model model, @Nullable Symmetry symmetry, Tail tail) {
        return symmetry == null || symmetry.earlyOrder().equals(BigInteger.ONE)
                ? null
                : new ImageOrder(model.shape.size, u -> tail.has(u) ? Symmetry.NONE : symmetry.below(u));
    }

    private static @Nullable Symmetry symmetry(Model model, Tail tail, long budget, Guard guard) {
        Meter meter = new Meter(guard);
        LongConsumer work = units -> {
            meter.charge(units);
            if (meter.work() > budget) {
                throw new TooMuchWork();
            }
        };
        try {
            guard.reserve(ENCODING_BYTES
                    * (model.shape.size + model.pattern.relationships().size()));
            return new Symmetry(model.pattern, model.rules.bindings(), tail::has, work);
        } catch (TooMuchWork | PatternException e) {
            if (budget == Long.MAX_VALUE) {
                throw e;
            }
            return null;
        }
    }
}

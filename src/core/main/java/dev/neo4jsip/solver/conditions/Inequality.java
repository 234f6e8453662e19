package dev.neo4jsip.solver.conditions;

import dev.neo4jsip.solver.conditions.Difference.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A bound on {@code plusFactor * plus - minusFactor * minus}, with the meaning of a {@link Difference}. The factors are
 * positive, and a term that is null is 0.
 */
public record Inequality(
        @Nullable Term plus, double plusFactor, @Nullable Term minus, double minusFactor, double sure, double most) {
    public Inequality(Difference difference) {
        this(difference.plus(), 1, difference.minus(), 1, difference.sure(), difference.most());
    }

    /** Those that are plain differences. */
    public static List<Difference> differences(List<Inequality> all) {
        List<Difference> plain = new ArrayList<>();
        for (Inequality one : all) {
            if (one.plus != null && one.minus != null && one.plusFactor == 1 && one.minusFactor == 1) {
                plain.add(new Difference(one.plus, one.minus, one.sure, one.most));
            }
        }
        return plain;
    }

    public Stream<Term> terms() {
        return Stream.concat(Stream.ofNullable(plus), Stream.ofNullable(minus));
    }
}

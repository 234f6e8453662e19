package dev.neo4jsip.solver.counting;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** A mutable natural number that stays in a long for as long as it can. */
final class MutableCount {
    private long small;
    private @Nullable BigInteger large;

    void set(long value) {
        small = value;
        if (large != null) {
            large = null;
        }
    }

    void set(BigInteger value) {
        small = value.longValue();
        large = value.bitLength() < Long.SIZE ? null : value;
    }

    boolean isZero() {
        return large == null && small == 0;
    }

    void multiply(long factor) {
        if (large == null && fits(small, factor)) {
            small *= factor;
        } else {
            set(value().multiply(BigInteger.valueOf(factor)));
        }
    }

    void multiply(MutableCount factor) {
        if (factor.large == null) {
            multiply(factor.small);
        } else {
            set(value().multiply(factor.large));
        }
    }

    void addProduct(MutableCount a, MutableCount b) {
        if (large == null
                && a.large == null
                && b.large == null
                && fits(a.small, b.small)
                && small + a.small * b.small >= 0) {
            small += a.small * b.small;
        } else {
            set(value().add(a.value().multiply(b.value())));
        }
    }

    void addTo(Tally tally) {
        if (large == null) {
            tally.add(small);
        } else {
            tally.add(large);
        }
    }

    BigInteger value() {
        return large == null ? BigInteger.valueOf(small) : large;
    }

    private static boolean fits(long a, long b) {
        return Math.multiplyHigh(a, b) == 0 && a * b >= 0;
    }
}

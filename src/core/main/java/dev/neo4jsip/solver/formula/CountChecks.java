package dev.neo4jsip.solver.formula;

import java.math.BigInteger;

/** Cheap tests of a formula's result. A number that fails one comes from a fault in this code, and must never be an answer. */
public final class CountChecks {
    // A bound is a product of rounded sums.
    private static final double ROUNDING = 1.001;

    private CountChecks() {}

    /** The moduli must cover twice the bound, so that a sum below zero has wrapped round to above it. */
    static BigInteger requireWithin(BigInteger count, double bound) {
        if (count.signum() < 0 || count.doubleValue() > ROUNDING * bound) {
            throw impossible(count, "is below zero or above the bound of " + bound);
        }
        return count;
    }

    static void requireAtLeast(BigInteger count, BigInteger found) {
        if (count.compareTo(found) < 0) {
            throw impossible(count, "is less than the " + found + " that a search has found");
        }
    }

    /** Symmetries divide the matches into families of equal size, so this gives the number of families. */
    public static BigInteger families(BigInteger count, BigInteger symmetries) {
        BigInteger[] quotientAndRest = count.divideAndRemainder(symmetries);
        if (count.signum() < 0 || quotientAndRest[1].signum() != 0) {
            throw impossible(count, "is no whole number of families of " + symmetries + " matches");
        }
        return quotientAndRest[0];
    }

    public static long families(long count, int symmetries) {
        long families = count / symmetries;
        return count >= 0 && families * symmetries == count
                ? families
                : families(BigInteger.valueOf(count), BigInteger.valueOf(symmetries))
                        .longValue();
    }

    private static IllegalStateException impossible(BigInteger count, String reason) {
        return new IllegalStateException("A counting formula gave " + count + ", which " + reason
                + ". This is a fault in neo4j-sip: please report it. A pattern can still be counted with algorithm"
                + " 'pathlad+', which uses no formula");
    }
}

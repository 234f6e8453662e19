package dev.neo4jsip.solver.formula;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/**
 * The arithmetic of one pass over a formula. Terms may be far larger than their sum, so a pass works modulo 2^64, which costs
 * nothing, and a count that may not fit a long takes further passes modulo primes.
 *
 * @param prime below 2^31, so that 2^31 reduced numbers can be added up; or 0 for 2^64
 */
record Modulus(long prime) {
    /** Enough of them that their product exceeds a bound. */
    static List<Modulus> covering(double bound) {
        List<Modulus> moduli = new ArrayList<>(List.of(new Modulus(0)));
        long candidate = Integer.MAX_VALUE;
        for (double product = 0x1p63; product <= bound; candidate -= 2) {
            if (BigInteger.valueOf(candidate).isProbablePrime(64)) {
                moduli.add(new Modulus(candidate));
                product *= (double) candidate;
            }
        }
        return moduli;
    }

    /** The least number that is not negative and has these residues. */
    static BigInteger combine(List<Modulus> moduli, List<BigInteger> residues) {
        BigInteger value = BigInteger.ZERO;
        BigInteger product = BigInteger.ONE;
        for (int i = 0; i < moduli.size(); i++) {
            BigInteger modulus = moduli.get(i).prime == 0
                    ? BigInteger.ONE.shiftLeft(Long.SIZE)
                    : BigInteger.valueOf(moduli.get(i).prime);
            value = value.add(product.multiply(residues.get(i)
                    .subtract(value)
                    .multiply(product.modInverse(modulus))
                    .mod(modulus)));
            product = product.multiply(modulus);
        }
        return value;
    }

    /** The same for one vertex, from a table for each modulus. */
    static BigInteger combineAt(List<Modulus> moduli, List<Weights.Table> tables, int vertex) {
        return moduli.size() == 1
                ? BigInteger.valueOf(tables.get(0).values[vertex])
                : combine(
                        moduli,
                        tables.stream()
                                .map(table -> BigInteger.valueOf(table.values[vertex]))
                                .toList());
    }

    long reduce(BigInteger value) {
        return (prime == 0 ? value : value.mod(BigInteger.valueOf(prime))).longValue();
    }

    long reduce(long value) {
        return prime == 0 ? value : value % prime;
    }

    /** For a reduced base and a small exponent of at least 1. */
    long power(long base, int exponent) {
        long power = base;
        for (int i = 1; i < exponent; i++) {
            power = times(power, base);
        }
        return power;
    }

    /** Both must be reduced. */
    long times(long a, long b) {
        return prime == 0 ? a * b : a * b % prime;
    }
}

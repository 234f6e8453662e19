package dev.neo4jsip.census;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** The mean and the spread of some counts. The sums are exact, so that no variance is made up by rounding. */
final class Moments {
    private long size;
    private BigInteger sum = BigInteger.ZERO;
    private BigInteger sumOfSquares = BigInteger.ZERO;

    void add(BigInteger count) {
        size++;
        sum = sum.add(count);
        sumOfSquares = sumOfSquares.add(count.pow(2));
    }

    /** There must be a count. */
    double mean() {
        return sum.doubleValue() / (double) size;
    }

    /** Null if the counts are all equal. */
    @Nullable
    Double zScore(BigInteger count) {
        BigInteger n = BigInteger.valueOf(size);
        BigInteger spread = n.multiply(sumOfSquares).subtract(sum.pow(2));
        if (spread.signum() == 0) {
            return null;
        }
        double deviation = Math.sqrt(spread.doubleValue() / (double) size / (double) (size - 1));
        return n.multiply(count).subtract(sum).doubleValue() / (double) size / deviation;
    }
}

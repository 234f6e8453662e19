package dev.neo4jsip.solver.walk.moves;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.BinaryOperator;

/**
 * Arithmetic on counts of any size, at the speed of longs. A count that does not fit is {@link #LARGE}, and its value lies on a
 * stack here. So each count must be used exactly once, and the newer one first.
 */
public final class Counts {
    public static final long LARGE = -1;

    private final Deque<BigInteger> stack = new ArrayDeque<>(0);

    public long add(long older, long newer) {
        long sum = older + newer;
        return (older | newer | sum) >= 0 ? sum : slowly(older, newer, BigInteger::add);
    }

    long subtract(long older, long newer) {
        return (older | newer) >= 0 ? older - newer : slowly(older, newer, BigInteger::subtract);
    }

    long multiply(long older, long newer) {
        long product = older * newer;
        return (older | newer) >>> (Integer.SIZE - 1) == 0
                        || ((older | newer | product) >= 0 && Math.multiplyHigh(older, newer) == 0)
                ? product
                : slowly(older, newer, BigInteger::multiply);
    }

    private long slowly(long older, long newer, BinaryOperator<BigInteger> operator) {
        BigInteger second = take(newer);
        return of(operator.apply(take(older), second));
    }

    public BigInteger take(long count) {
        return count == LARGE ? stack.pop() : BigInteger.valueOf(count);
    }

    /** Throws if it is large. */
    long small(long count) {
        return count == LARGE ? take(count).longValueExact() : count;
    }

    BigInteger peek() {
        return stack.element();
    }

    long of(BigInteger value) {
        if (value.bitLength() < Long.SIZE) {
            return value.longValue();
        }
        stack.push(value);
        return LARGE;
    }

    /** After a search that was cut off. */
    void clear() {
        stack.clear();
    }
}

package dev.neo4jsip.solver.walk.totals;

import dev.neo4jsip.pattern.values.Span;
import dev.neo4jsip.pattern.values.Values;
import dev.neo4jsip.solver.walk.moves.GrowingReservation;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A sum or a mean, of numbers or of durations. It is kept exactly and rounded once, so the order of its terms does not matter. */
final class Sum extends Total {
    // Beyond these, a product or a sum of doubles might overflow, or lose its error term.
    private static final double LARGEST_TERM = 1e250;
    private static final double LEAST_TERM = 1e-250;
    private static final long LARGEST_EXACT = 1L << 53;
    private static final int BYTES_PER_DECIMAL = 1024;

    private final boolean isMean;
    private final GrowingReservation memory;
    private long count;
    private long whole;
    private boolean hasFloats;
    private boolean hasNumbers;
    // Doubles that do not overlap, the least first, after Shewchuk (1997).
    private double[] parts = DoubleArrays.EMPTY_ARRAY;
    private int partCount;
    // What neither of those can hold.
    private BigDecimal rest = BigDecimal.ZERO;
    // The sum of the infinities and NaNs.
    private double special;
    private @Nullable Span duration;

    Sum(boolean isMean, GrowingReservation memory) {
        this.isMean = isMean;
        this.memory = memory;
    }

    @Override
    void take(Argument argument, long times) {
        KeyReader key = argument.key;
        if (!key.isInteger) {
            super.take(argument, times);
        } else if (!key.isNull()) {
            count = Totals.add(count, times);
            addWhole(key.code(), times);
            hasNumbers = true;
        }
    }

    @Override
    void add(Object value, long times) {
        count = Totals.add(count, times);
        if (value instanceof Long number) {
            addWhole(number, times);
            hasNumbers = true;
        } else if (value instanceof Double number) {
            addFloat(number, times);
            hasNumbers = true;
            hasFloats = true;
        } else if (value instanceof Span span) {
            addDuration(span, times);
        } else {
            throw new Totals.NoValue(name() + " takes numbers or durations, but got " + Values.describe(value));
        }
    }

    private String name() {
        return isMean ? "avg()" : "sum()";
    }

    private void addWhole(long number, long times) {
        long product = number * times;
        long sum = whole + product;
        if ((times == 1 || Math.multiplyHigh(number, times) == product >> (Long.SIZE - 1))
                && ((whole ^ sum) & (product ^ sum)) >= 0) {
            whole = sum;
        } else {
            addRest(BigDecimal.valueOf(number), times);
        }
    }

    private void addFloat(double number, long times) {
        if (!Double.isFinite(number)) {
            special += number;
        } else if (Math.abs(number) > LARGEST_TERM
                || times > LARGEST_EXACT
                || (times > 1 && Math.abs(number) < LEAST_TERM)) {
            addRest(new BigDecimal(number), times);
        } else {
            double product = number * (double) times;
            addPart(product);
            if (times > 1) {
                addPart(Math.fma(number, (double) times, -product));
            }
        }
    }

    private void addPart(double term) {
        double running = term;
        int kept = 0;
        for (int i = 0; i < partCount; i++) {
            double sum = running + parts[i];
            double ofPart = sum - running;
            double error = (running - (sum - ofPart)) + (parts[i] - ofPart);
            if (error != 0) {
                parts[kept++] = error;
            }
            running = sum;
        }
        if (kept == parts.length) {
            memory.add(2L * Double.BYTES);
            parts = Arrays.copyOf(parts, kept + 2);
        }
        parts[kept] = running;
        partCount = kept + 1;
    }

    private void addRest(BigDecimal number, long times) {
        memory.add(rest.signum() == 0 && number.signum() != 0 ? BYTES_PER_DECIMAL : 0);
        rest = rest.add(number.multiply(BigDecimal.valueOf(times)));
    }

    private void addDuration(Span span, long times) {
        try {
            duration = duration == null ? span.times(times) : duration.plus(span.times(times));
        } catch (ArithmeticException overflow) {
            throw new Totals.NoValue(name() + " of these durations is too large");
        }
    }

    @Override
    void addAll(Total total, long times) {
        Sum other = (Sum) total;
        count = Totals.add(count, Totals.multiply(other.count, times));
        hasNumbers |= other.hasNumbers;
        hasFloats |= other.hasFloats;
        special += other.special;
        addWhole(other.whole, times);
        for (int i = 0; i < other.partCount; i++) {
            addFloat(other.parts[i], times);
        }
        if (other.rest.signum() != 0) {
            addRest(other.rest, times);
        }
        if (other.duration != null) {
            addDuration(other.duration, times);
        }
    }

    @Override
    @Nullable
    Object result() {
        if (duration != null) {
            if (hasNumbers) {
                throw new Totals.NoValue(name() + " cannot mix numbers and durations");
            }
            return isMean ? duration.scale(part -> part / (double) count) : duration;
        }
        if (special != 0) {
            return special;
        }
        boolean isSmall = !hasFloats && rest.signum() == 0;
        if (isSmall && !isMean) {
            return whole;
        }
        if (isSmall && whole > -LARGEST_EXACT && whole < LARGEST_EXACT) {
            return count == 0 ? null : (Object) ((double) whole / (double) count);
        }
        BigDecimal exact = rest.add(BigDecimal.valueOf(whole));
        for (int i = 0; i < partCount; i++) {
            exact = exact.add(new BigDecimal(parts[i]));
        }
        if (isMean) {
            return exact.divide(BigDecimal.valueOf(count), MathContext.DECIMAL128)
                    .doubleValue();
        }
        // As in Neo4j, a sum of integers that is too large for one is a float.
        return !hasFloats && exact.toBigInteger().bitLength() < Long.SIZE
                ? (Object) exact.longValue()
                : (Object) exact.doubleValue();
    }
}

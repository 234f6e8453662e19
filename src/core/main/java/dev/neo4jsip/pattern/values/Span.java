package dev.neo4jsip.pattern.values;

import java.io.Serializable;
import java.math.BigDecimal;
import java.time.temporal.ChronoUnit;
import java.time.temporal.Temporal;
import java.time.temporal.TemporalAmount;
import java.time.temporal.TemporalUnit;
import java.util.Comparator;
import java.util.function.DoubleUnaryOperator;

/** A Cypher duration. Months, days and seconds stay apart, since none is a fixed number of another. */
public record Span(long months, long days, long seconds, int nanos) implements Serializable, Comparable<Span> {
    private static final long NANOS_PER_SECOND = 1_000_000_000;
    private static final long SECONDS_PER_DAY = 86_400;
    private static final long SECONDS_PER_MEAN_MONTH = 2_629_746;
    private static final Comparator<Span> SORT_ORDER = Comparator.<Span>comparingLong(
                    span -> span.months * SECONDS_PER_MEAN_MONTH + span.days * SECONDS_PER_DAY + span.seconds)
            .thenComparingInt(Span::nanos)
            .thenComparingLong(Span::months)
            .thenComparingLong(Span::days);

    public static Span of(long months, long days, long seconds, long nanos) {
        if (Math.abs((double) months * SECONDS_PER_MEAN_MONTH + (double) days * SECONDS_PER_DAY + (double) seconds)
                >= 0x1p63) {
            throw new ArithmeticException("the duration is out of range");
        }
        return new Span(months, days, Math.addExact(seconds, Math.floorDiv(nanos, NANOS_PER_SECOND)), (int)
                Math.floorMod(nanos, NANOS_PER_SECOND));
    }

    static Span of(TemporalAmount amount) {
        return of(
                12 * part(amount, ChronoUnit.YEARS) + part(amount, ChronoUnit.MONTHS),
                part(amount, ChronoUnit.DAYS),
                part(amount, ChronoUnit.SECONDS),
                part(amount, ChronoUnit.NANOS));
    }

    public Span plus(Span other) {
        return of(
                Math.addExact(months, other.months),
                Math.addExact(days, other.days),
                Math.addExact(seconds, other.seconds),
                (long) nanos + other.nanos);
    }

    public Span times(long factor) {
        return of(
                Math.multiplyExact(months, factor),
                Math.multiplyExact(days, factor),
                Math.multiplyExact(seconds, factor),
                Math.multiplyExact(factor, nanos));
    }

    public Span scale(DoubleUnaryOperator scaling) {
        return approximate(
                scaling.applyAsDouble((double) months),
                scaling.applyAsDouble((double) days),
                scaling.applyAsDouble((double) seconds),
                scaling.applyAsDouble(nanos));
    }

    /** Hands the fraction of each part down to the next smaller one. */
    public static Span approximate(double inMonths, double days, double seconds, double nanos) {
        double inDays = days + fractionInNanos(inMonths, SECONDS_PER_MEAN_MONTH) / (SECONDS_PER_DAY * 1e9);
        double inSeconds = seconds + fractionInNanos(inDays, SECONDS_PER_DAY) / 1e9;
        double inNanos = nanos + fractionInNanos(inSeconds, 1);
        if (!(Math.abs(inMonths) + Math.abs(inDays) + Math.abs(inSeconds) < 0x1p63)) {
            throw new ArithmeticException("the duration is out of range");
        }
        return of((long) inMonths, (long) inDays, (long) inSeconds, (long) inNanos);
    }

    /** In this order of operations it rounds as Neo4j does. */
    private static double fractionInNanos(double amount, long secondsEach) {
        return (double) secondsEach * 1e9 * (amount % 1);
    }

    /** A date takes only whole days of the seconds, and a time of day only the seconds. */
    public Temporal addTo(Temporal instant) {
        boolean hasDate = instant.isSupported(ChronoUnit.DAYS);
        Temporal moved = hasDate ? instant.plus(months, ChronoUnit.MONTHS).plus(days, ChronoUnit.DAYS) : instant;
        return instant.isSupported(ChronoUnit.SECONDS)
                ? moved.plus(seconds, ChronoUnit.SECONDS).plus(nanos, ChronoUnit.NANOS)
                : moved.plus(seconds / SECONDS_PER_DAY, ChronoUnit.DAYS);
    }

    /** The order of {@code ORDER BY}, by mean length. Cypher's {@code <} has none for durations. */
    @Override
    public int compareTo(Span other) {
        return SORT_ORDER.compare(this, other);
    }

    /** ISO 8601, as Cypher writes it. */
    @Override
    public String toString() {
        String date = amount(months / 12, "Y") + amount(months % 12, "M") + amount(days, "D");
        long whole = seconds < 0 && nanos > 0 ? seconds + 1 : seconds;
        BigDecimal rest = BigDecimal.valueOf(seconds - whole / 60 * 60).add(BigDecimal.valueOf(nanos, 9));
        String time = amount(whole / 3600, "H")
                + amount(whole / 60 % 60, "M")
                + (rest.signum() == 0 ? "" : rest.stripTrailingZeros().toPlainString() + "S");
        return "P" + date + (!time.isEmpty() ? "T" + time : date.isEmpty() ? "T0S" : "");
    }

    private static String amount(long amount, String unit) {
        return amount == 0 ? "" : amount + unit;
    }

    private static long part(TemporalAmount amount, TemporalUnit unit) {
        return amount.getUnits().contains(unit) ? amount.get(unit) : 0;
    }
}

package dev.neo4jsip.pattern.values;

import java.io.Serializable;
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

    /** Scales each part, and hands its fraction down to the next smaller one. */
    public Span scale(DoubleUnaryOperator scaling) {
        double inMonths = scaling.applyAsDouble((double) months);
        double inDays = scaling.applyAsDouble((double) days) + inMonths % 1 * SECONDS_PER_MEAN_MONTH / SECONDS_PER_DAY;
        double inSeconds = scaling.applyAsDouble((double) seconds) + inDays % 1 * SECONDS_PER_DAY;
        double inNanos = scaling.applyAsDouble(nanos) + inSeconds % 1 * NANOS_PER_SECOND;

        if (!(Math.abs(inMonths) + Math.abs(inDays) + Math.abs(inSeconds) < 0x1p63)) {
            throw new ArithmeticException("the duration is out of range");
        }
        return of((long) inMonths, (long) inDays, (long) inSeconds, (long) inNanos);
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

    private static long part(TemporalAmount amount, TemporalUnit unit) {
        return amount.getUnits().contains(unit) ? amount.get(unit) : 0;
    }
}

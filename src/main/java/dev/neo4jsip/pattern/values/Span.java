package dev.neo4jsip.pattern.values;

import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAmount;
import java.time.temporal.TemporalUnit;

/** A Cypher duration. Months, days and seconds stay apart, since none is a fixed number of another. */
public record Span(long months, long days, long seconds, int nanos) {
    private static final long NANOS_PER_SECOND = 1_000_000_000;

    public static Span of(long months, long days, long seconds, long nanos) {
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

    private static long part(TemporalAmount amount, TemporalUnit unit) {
        return amount.getUnits().contains(unit) ? amount.get(unit) : 0;
    }
}

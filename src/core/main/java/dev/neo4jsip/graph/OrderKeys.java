package dev.neo4jsip.graph;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoField;
import org.jspecify.annotations.Nullable;

/** A column's values as points on one line, rounded to doubles. A missing value is NaN, which compares as it does. */
public final class OrderKeys {
    /** What the values are. Dates are counted in days, and date-times in seconds. */
    public enum Scale {
        NUMBER,
        DATE,
        LOCAL_DATE_TIME,
        DATE_TIME
    }

    public final double[] keys;
    /** Null unless all values are of one scale. */
    public final @Nullable Scale scale;
    /** The greatest absolute key. */
    public final double magnitude;
    /** Whether some key is below 0. */
    public final boolean hasNegative;

    /** Whether all are integers or dates. */
    public final boolean isWhole;
    /** Whether some day may be longer than another. */
    public final boolean hasNamedZone;

    OrderKeys(@Nullable Object[] values) {
        double[] found = new double[values.length];
        Scale common = null;
        double greatest = 0;
        boolean whole = true;
        boolean named = false;
        boolean negative = false;
        for (int i = 0; i < values.length; i++) {
            Object value = values[i];
            found[i] = keyOf(value);
            if (value != null) {
                Scale own = scaleOf(value);
                if (own == null || (common != null && own != common)) {
                    common = null;
                    break;
                }
                common = own;
                negative |= found[i] < 0;
                greatest = Math.abs(found[i]) > greatest ? Math.abs(found[i]) : greatest;
                whole &= value instanceof Long || value instanceof LocalDate;
                named |= value instanceof ZonedDateTime instant && !(instant.getZone() instanceof ZoneOffset);
            }
        }
        keys = common == null ? new double[0] : found;
        scale = common;
        magnitude = greatest;
        isWhole = whole;
        hasNegative = negative;
        hasNamedZone = named;
    }

    /** Null for a value that lies on no line. */
    public static @Nullable Scale scaleOf(@Nullable Object value) {
        if (value instanceof Long || value instanceof Double) {
            return Scale.NUMBER;
        }
        if (value instanceof ZonedDateTime) {
            return Scale.DATE_TIME;
        }
        return value instanceof LocalDate ? Scale.DATE : value instanceof LocalDateTime ? Scale.LOCAL_DATE_TIME : null;
    }

    public static double keyOf(@Nullable Object value) {
        if (value instanceof Number number) {
            return number.doubleValue();
        }
        if (value instanceof ZonedDateTime instant) {
            return (double) instant.toEpochSecond() + instant.getNano() / 1e9;
        }
        if (value instanceof LocalDateTime instant) {
            return (double) instant.toEpochSecond(ZoneOffset.UTC) + instant.get(ChronoField.NANO_OF_SECOND) / 1e9;
        }
        return value instanceof LocalDate date ? (double) date.toEpochDay() : Double.NaN;
    }
}

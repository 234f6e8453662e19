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

    /** What is known of some values as a whole, as in the fields of the same names. */
    public record Spread(
            @Nullable Scale scale, double magnitude, boolean hasNegative, boolean isWhole, boolean hasNamedZone) {
        private static final Spread MIXED = new Spread(null, 0, true, false, true);

        public static Spread of(Object value) {
            return new OrderKeys("", new Object[] {value}).spread();
        }

        public Spread join(Spread other) {
            return scale == null || scale != other.scale
                    ? MIXED
                    : new Spread(
                            scale,
                            Math.max(magnitude, other.magnitude),
                            hasNegative || other.hasNegative,
                            isWhole && other.isWhole,
                            hasNamedZone || other.hasNamedZone);
        }

        /** So that values which keep growing seldom call for another plan. */
        Spread withRoom() {
            return scale == null
                    ? MIXED
                    : new Spread(
                            scale,
                            Math.max(1 << 20, Math.scalb(2.0, Math.getExponent(Math.nextDown(magnitude)))),
                            hasNegative,
                            isWhole,
                            hasNamedZone);
        }
    }

    /** The property's key. */
    public final String name;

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

    OrderKeys(String name, @Nullable Object[] values) {
        this.name = name;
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

    private OrderKeys(String name, double[] keys, Spread spread) {
        this.name = name;
        this.keys = keys;
        scale = spread.scale();
        magnitude = spread.magnitude();
        hasNegative = spread.hasNegative();
        isWhole = spread.isWhole();
        hasNamedZone = spread.hasNamedZone();
    }

    private Spread spread() {
        return new Spread(scale, magnitude, hasNegative, isWhole, hasNamedZone);
    }

    /** The same keys, with what holds for them and some further values too. If the set {@code isEmpty}, there are only those. */
    public OrderKeys with(String key, Spread further, boolean isEmpty) {
        return new OrderKeys(key, keys, isEmpty ? further : spread().join(further));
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

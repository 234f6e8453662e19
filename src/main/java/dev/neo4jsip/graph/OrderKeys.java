package dev.neo4jsip.graph;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoField;
import org.jspecify.annotations.Nullable;

/** Integers, dates and date-times of one zone, as longs in the same order. */
final class OrderKeys {
    private static final long NANOS_PER_SECOND = 1_000_000_000;

    private OrderKeys() {}

    /** Empty if the values do not all allow it. */
    static long[] of(@Nullable Object[] values) {
        long[] keys = new long[values.length];
        Object scale = null;
        for (int i = 0; i < values.length; i++) {
            Object value = values[i];
            keys[i] = keyOf(value);
            if (value != null) {
                Object own = value instanceof ZonedDateTime instant ? instant.getZone() : value.getClass();
                if (keys[i] == Properties.NO_KEY || (scale != null && !scale.equals(own))) {
                    return new long[0];
                }
                scale = own;
            }
        }
        return keys;
    }

    private static long keyOf(@Nullable Object value) {
        if (value instanceof ZonedDateTime instant) {
            return nanos(instant.toEpochSecond(), instant.getNano());
        }
        if (value instanceof LocalDateTime instant) {
            return nanos(instant.toEpochSecond(ZoneOffset.UTC), instant.get(ChronoField.NANO_OF_SECOND));
        }
        return value instanceof LocalDate date
                ? date.toEpochDay()
                : value instanceof Long whole ? whole : Properties.NO_KEY;
    }

    private static long nanos(long seconds, int nanos) {
        return Math.abs(seconds) < Long.MAX_VALUE / NANOS_PER_SECOND
                ? seconds * NANOS_PER_SECOND + nanos
                : Properties.NO_KEY;
    }
}

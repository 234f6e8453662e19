package dev.neo4jsip.pattern.values;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.Temporal;
import org.jspecify.annotations.Nullable;

/** The text that Cypher's {@code toString} and {@code +} make of a value. */
public final class ValueText {
    private ValueText() {}

    /** Null for a value that has none, such as a list or a node. */
    public static @Nullable String of(@Nullable Object value) {
        if (value instanceof LocalDateTime || value instanceof ZonedDateTime) {
            return DateTimeFormatter.ISO_DATE_TIME.format((Temporal) value);
        }
        if (value instanceof LocalTime || value instanceof OffsetTime) {
            return DateTimeFormatter.ISO_TIME.format((Temporal) value);
        }
        return value instanceof String
                        || value instanceof Number
                        || value instanceof Boolean
                        || value instanceof LocalDate
                        || value instanceof Span
                        || value instanceof Point
                ? value.toString()
                : null;
    }
}

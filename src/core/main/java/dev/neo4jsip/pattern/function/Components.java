package dev.neo4jsip.pattern.function;

import dev.neo4jsip.pattern.condition.Failure;
import dev.neo4jsip.pattern.values.Point;
import dev.neo4jsip.pattern.values.Span;
import dev.neo4jsip.pattern.values.Values;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoField;
import java.time.temporal.IsoFields;
import java.time.temporal.Temporal;
import java.time.temporal.TemporalField;
import java.time.temporal.TemporalQueries;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The components of instants, durations and points, such as {@code .year}. Their names ignore case. */
public final class Components {
    private Components() {}

    /** A {@link Failure} if the value has no such component. */
    public static @Nullable Object of(@Nullable Object value, String key) {
        if (value == null) {
            return null;
        }
        String name = key.toLowerCase(Locale.ROOT);
        try {
            Object component = value instanceof Temporal instant
                    ? ofInstant(instant, name)
                    : value instanceof Span span
                            ? ofDuration(span, name)
                            : value instanceof Point point ? ofPoint(point, name) : null;
            return component != null ? component : new Failure(Values.describe(value) + " has no component ." + key);
        } catch (ArithmeticException e) {
            return new Failure("The component ." + key + " of " + Values.describe(value) + " is out of range");
        }
    }

    /** The field of the calendar or the clock with a name in lower case. */
    static @Nullable TemporalField field(String name) {
        return switch (name) {
            case "year" -> ChronoField.YEAR;
            case "quarter" -> IsoFields.QUARTER_OF_YEAR;
            case "month" -> ChronoField.MONTH_OF_YEAR;
            case "week" -> IsoFields.WEEK_OF_WEEK_BASED_YEAR;
            case "weekyear" -> IsoFields.WEEK_BASED_YEAR;
            case "ordinalday" -> ChronoField.DAY_OF_YEAR;
            case "dayofquarter", "quarterday" -> IsoFields.DAY_OF_QUARTER;
            case "dayofweek", "weekday" -> ChronoField.DAY_OF_WEEK;
            case "day" -> ChronoField.DAY_OF_MONTH;
            case "hour" -> ChronoField.HOUR_OF_DAY;
            case "minute" -> ChronoField.MINUTE_OF_HOUR;
            case "second" -> ChronoField.SECOND_OF_MINUTE;
            case "millisecond" -> ChronoField.MILLI_OF_SECOND;
            case "microsecond" -> ChronoField.MICRO_OF_SECOND;
            case "nanosecond" -> ChronoField.NANO_OF_SECOND;
            default -> null;
        };
    }

    private static @Nullable Object ofInstant(Temporal instant, String name) {
        TemporalField field = field(name);
        if (field != null) {
            return instant.isSupported(field) ? instant.getLong(field) : null;
        }
        ZoneId zone = instant.query(TemporalQueries.zone());
        if (zone == null) {
            return null;
        }
        ZoneOffset offset = ZoneOffset.from(instant);
        return switch (name) {
            case "timezone" -> zone.toString();
            case "offset" -> offset.toString();
            case "offsetminutes" -> offset.getTotalSeconds() / 60L;
            case "offsetseconds" -> (long) offset.getTotalSeconds();
            case "epochmillis" ->
                instant instanceof ZonedDateTime moment ? moment.toInstant().toEpochMilli() : null;
            case "epochseconds" ->
                instant instanceof ZonedDateTime moment ? moment.toInstant().toEpochMilli() / 1000 : null;
            default -> null;
        };
    }

    private static @Nullable Long ofDuration(Span span, String name) {
        return switch (name) {
            case "years" -> span.months() / 12;
            case "quarters" -> span.months() / 3;
            case "months" -> span.months();
            case "quartersofyear" -> span.months() / 3 % 4;
            case "monthsofyear" -> span.months() % 12;
            case "monthsofquarter" -> span.months() % 3;
            case "weeks" -> span.days() / 7;
            case "days" -> span.days();
            case "daysofweek" -> span.days() % 7;
            case "hours" -> span.seconds() / 3600;
            case "minutes" -> span.seconds() / 60;
            case "seconds" -> span.seconds();
            case "milliseconds" -> span.seconds() * 1000 + span.nanos() / 1_000_000;
            case "microseconds" -> span.seconds() * 1_000_000 + span.nanos() / 1000;
            case "nanoseconds" -> span.seconds() * 1_000_000_000 + span.nanos();
            case "minutesofhour" -> span.seconds() / 60 % 60;
            case "secondsofminute" -> span.seconds() % 60;
            case "millisecondsofsecond" -> span.nanos() / 1_000_000L;
            case "microsecondsofsecond" -> span.nanos() / 1000L;
            case "nanosecondsofsecond" -> (long) span.nanos();
            default -> null;
        };
    }

    private static @Nullable Object ofPoint(Point point, String name) {
        Point.Crs crs = point.crs();
        return switch (name) {
            case "x" -> point.x();
            case "y" -> point.y();
            case "z" -> crs.hasHeight ? point.z() : null;
            case "longitude" -> crs.isGeographic ? point.x() : null;
            case "latitude" -> crs.isGeographic ? point.y() : null;
            case "height" -> crs.isGeographic && crs.hasHeight ? point.z() : null;
            case "crs" -> crs.title;
            case "srid" -> (long) crs.srid;
            default -> null;
        };
    }
}

package dev.neo4jsip.pattern.function;

import dev.neo4jsip.pattern.values.Values;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.time.temporal.IsoFields;
import java.time.temporal.Temporal;
import java.time.temporal.TemporalQueries;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Makes and truncates instants of one type. Each is worked out as a date-time, of which the type keeps its parts.
 *
 * @param clock has the default zone, and tells which offset a named zone gives to a time without a date
 */
record Instants(InstantType type, Clock clock) {
    private static final Map<String, ChronoUnit> CLOCK_UNITS = Map.of(
            "day", ChronoUnit.DAYS,
            "hour", ChronoUnit.HOURS,
            "minute", ChronoUnit.MINUTES,
            "second", ChronoUnit.SECONDS,
            "millisecond", ChronoUnit.MILLIS,
            "microsecond", ChronoUnit.MICROS);

    /** From text, a map or another instant. */
    Temporal of(Object argument) {
        if (argument instanceof String text) {
            return type.of(parse(text));
        }
        if (argument instanceof Map<?, ?> map) {
            return type.of(build(new InstantFields(map)));
        }
        if (argument instanceof ZonedDateTime moment) {
            return type.of(moment);
        }
        if (argument instanceof Temporal other) {
            return type.of(join(type.hasDate ? other : null, type.hasTime ? other : null, null));
        }
        throw new IllegalArgumentException(
                "it needs a string, a map, a date or a time, but got " + Values.describe(argument));
    }

    Temporal truncate(String unitName, Temporal instant, Map<?, ?> changes) {
        String unit = unitName.toLowerCase(Locale.ROOT);
        ChronoUnit small = CLOCK_UNITS.get(unit);
        boolean keepsTime = small != null && small != ChronoUnit.DAYS;
        if ((keepsTime && !type.hasTime) || (small == null && !type.hasDate)) {
            throw new IllegalArgumentException("a " + type.function() + " has no unit " + Values.describe(unitName));
        }
        InstantFields fields = new InstantFields(changes);
        LocalDate date = type.hasDate ? startOf(keepsTime ? "day" : unit, dateOf(instant)) : LocalDate.EPOCH;
        LocalTime time =
                small != null && (keepsTime || !type.hasDate) ? timeOf(instant).truncatedTo(small) : LocalTime.MIDNIGHT;
        // Here a new zone replaces the old one, and the time of day stays.
        ZoneId asked = fields.zone();
        ZonedDateTime cut = ZonedDateTime.of(date, time, usable(asked != null ? asked : zoneOf(instant)));
        if (small == ChronoUnit.MILLIS && (fields.has("microsecond") || fields.has("nanosecond"))) {
            keep(fields, "millisecond", time.getLong(ChronoField.MILLI_OF_SECOND));
        } else if (small == ChronoUnit.MICROS && fields.has("nanosecond")) {
            keep(fields, "microsecond", time.getLong(ChronoField.MICRO_OF_SECOND));
        }
        fields.put(!type.hasTime ? "date" : type.hasDate ? "datetime" : "time", cut);
        return type.of(build(fields));
    }

    private static void keep(InstantFields fields, String unit, long value) {
        if (!fields.has(unit)) {
            fields.put(unit, value);
        }
    }

    private static LocalDate startOf(String unit, LocalDate date) {
        return switch (unit) {
            case "millennium" -> LocalDate.of(date.getYear() / 1000 * 1000, 1, 1);
            case "century" -> LocalDate.of(date.getYear() / 100 * 100, 1, 1);
            case "decade" -> LocalDate.of(date.getYear() / 10 * 10, 1, 1);
            case "year" -> date.withDayOfYear(1);
            case "weekyear" -> date.with(IsoFields.WEEK_OF_WEEK_BASED_YEAR, 1).with(ChronoField.DAY_OF_WEEK, 1);
            case "quarter" -> date.with(IsoFields.DAY_OF_QUARTER, 1);
            case "month" -> date.withDayOfMonth(1);
            case "week" -> date.with(ChronoField.DAY_OF_WEEK, 1);
            case "day" -> date;
            default -> throw new IllegalArgumentException("there is no unit " + Values.describe(unit));
        };
    }

    private ZonedDateTime parse(String text) {
        InstantText parts = InstantText.parse(type, text);
        LocalDateTime local = parts.date().atTime(parts.time());
        ZoneOffset offset = parts.offset();
        ZoneId region = parts.region();
        if (offset != null && region != null) {
            return ZonedDateTime.ofStrict(local, offset, region);
        }
        return local.atZone(usable(offset != null ? offset : region != null ? region : clock.getZone()));
    }

    private ZonedDateTime build(InstantFields fields) {
        if (fields.isOnlyAZone()) {
            throw new IllegalArgumentException("the present moment is supported only in a zone that is a constant");
        }
        fields.check(type);
        ZoneId asked = fields.zone();
        if (fields.has("epochseconds") || fields.has("epochmillis")) {
            Instant moment = fields.has("epochmillis")
                    ? Instant.ofEpochMilli(fields.integer("epochmillis"))
                    : Instant.ofEpochSecond(fields.integer("epochseconds"));
            return fields.assignTo(moment.atZone(asked != null ? asked : clock.getZone()));
        }
        Temporal date = fields.instant(fields.has("datetime") ? "datetime" : "date");
        Temporal time = fields.instant(fields.has("datetime") ? "datetime" : "time");
        ZonedDateTime start = join(date, time, asked);
        if (date == null && fields.has("week")) {
            start = start.with(ChronoField.DAY_OF_WEEK, 1);
        }
        ZonedDateTime moment = fields.assignTo(start);
        if (asked == null) {
            return moment;
        }
        return time != null && time.isSupported(ChronoField.OFFSET_SECONDS)
                ? moment.withZoneSameInstant(usable(asked))
                : moment.withZoneSameLocal(usable(asked));
    }

    /** The date of one instant at the time of another, whose zone comes first. */
    private ZonedDateTime join(@Nullable Temporal date, @Nullable Temporal time, @Nullable ZoneId asked) {
        ZoneId zone = time != null ? zoneOf(time) : Objects.requireNonNullElse(asked, clock.getZone());
        return ZonedDateTime.of(
                date == null ? LocalDate.of(0, 1, 1) : dateOf(date),
                time == null ? LocalTime.MIDNIGHT : timeOf(time),
                usable(zone));
    }

    private ZoneId zoneOf(Temporal instant) {
        ZoneId own = type.hasDate ? instant.query(TemporalQueries.zone()) : instant.query(TemporalQueries.offset());
        return own != null ? own : clock.getZone();
    }

    /** A type without a zone must not meet a change of the clocks, and one without a date takes today's offset. */
    private ZoneId usable(ZoneId zone) {
        if (!type.hasZone) {
            return ZoneOffset.UTC;
        }
        return type.hasDate ? zone : zone.getRules().getOffset(clock.instant());
    }

    private static LocalDate dateOf(Temporal instant) {
        return part(instant.query(TemporalQueries.localDate()), instant, "date");
    }

    private static LocalTime timeOf(Temporal instant) {
        return part(instant.query(TemporalQueries.localTime()), instant, "time of day");
    }

    private static <T> T part(@Nullable T part, Temporal instant, String name) {
        if (part == null) {
            throw new IllegalArgumentException(instant + " has no " + name);
        }
        return part;
    }
}

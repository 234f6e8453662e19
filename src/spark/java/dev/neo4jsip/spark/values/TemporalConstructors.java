package dev.neo4jsip.spark.values;

import dev.neo4jsip.pattern.MapReader;
import dev.neo4jsip.pattern.text.ValueConstructors;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The calendar forms of Cypher's temporal functions, without a database. The default zone is UTC, as in a stock Neo4j.
 * Internal; public only for the command line.
 *
 * @param now one moment for all tasks of a job
 */
public record TemporalConstructors(Instant now) implements ValueConstructors {
    private static final String DATE = "(?<year>\\d{4})(?:-?(?<month>\\d\\d)(?:-?(?<day>\\d\\d))?)?";
    private static final String TIME =
            "(?<hour>\\d\\d)(?::?(?<minute>\\d\\d)(?::?(?<second>\\d\\d)(?:[.,](?<fraction>\\d{1,9}))?)?)?";
    private static final String OFFSET = "(?<offset>Z|[+-]\\d\\d(?::?\\d\\d)?)?";
    private static final String REGION = "(?:\\[(?<region>.+)])?";
    private static final List<String> DATE_FIELDS = List.of("year", "month", "day");
    private static final List<String> TIME_FIELDS = List.of("hour", "minute", "second");
    private static final List<String> SMALL_FIELDS = List.of("millisecond", "microsecond", "nanosecond");

    /** The parts that a function's values have. */
    private record Parts(boolean date, boolean time, boolean zone) {
        String syntax() {
            String clock = TIME + (zone ? OFFSET : "") + (zone && date ? REGION : "");
            return !time ? DATE : date ? DATE + "(?:T" + clock + ")?" : "T?" + clock;
        }

        List<String> wholeFields() {
            List<String> fields = new ArrayList<>(date ? DATE_FIELDS : List.of());
            fields.addAll(time ? TIME_FIELDS : List.of());
            return fields;
        }

        Object of(ZonedDateTime moment) {
            if (!time) {
                return moment.toLocalDate();
            }
            if (date) {
                return zone ? moment : moment.toLocalDateTime();
            }
            return zone ? moment.toOffsetDateTime().toOffsetTime() : moment.toLocalTime();
        }
    }

    @Override
    public Object call(String name, @Nullable Object argument) {
        try {
            return construct(name, argument);
        } catch (DateTimeException | ArithmeticException | IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    e.getMessage()
                            + ". Without a database only the calendar forms are known; pass any other value in 'params'",
                    e);
        }
    }

    private Object construct(String name, @Nullable Object argument) {
        if (name.equals("point")) {
            throw new IllegalArgumentException("the Spark job has no points");
        }
        if (name.equals("duration")) {
            return argument instanceof String text ? Durations.parse(text) : Durations.of(reader(argument));
        }
        Parts parts =
                new Parts(name.contains("date"), name.contains("time"), name.equals("datetime") || name.equals("time"));
        if (argument == null) {
            return parts.of(now.atZone(ZoneOffset.UTC));
        }
        return parts.of(argument instanceof String text ? parse(parts, text) : fromFields(parts, reader(argument)));
    }

    private ZonedDateTime parse(Parts parts, String text) {
        Matcher matcher = Pattern.compile(parts.syntax()).matcher(text);
        if (!matcher.matches()) {
            throw new IllegalArgumentException("'" + text + "' is not in a form such as 2026-03-09T08:10:00.5+01:00");
        }
        Map<String, Object> fields = new HashMap<>();
        for (String field : parts.wholeFields()) {
            if (matcher.group(field) != null) {
                fields.put(field, Long.valueOf(matcher.group(field)));
            }
        }
        if (parts.time() && matcher.group("fraction") != null) {
            fields.put("nanosecond", Long.valueOf((matcher.group("fraction") + "00000000").substring(0, 9)));
        }
        String offset = parts.zone() ? matcher.group("offset") : null;
        String region = parts.zone() && parts.date() ? matcher.group("region") : null;
        if (offset != null || region != null) {
            fields.put("timezone", offset != null ? offset : region);
        }
        ZonedDateTime moment = fromFields(parts, reader(fields));
        return offset == null || region == null
                ? moment
                : ZonedDateTime.ofStrict(moment.toLocalDateTime(), moment.getOffset(), ZoneId.of(region));
    }

    private ZonedDateTime fromFields(Parts parts, MapReader fields) {
        List<String> allowed = parts.wholeFields();
        if (!fields.has(allowed.get(0))) {
            throw fields.wrongType(allowed.get(0), "an integer");
        }
        allowed.addAll(parts.time() ? SMALL_FIELDS : List.of());
        allowed.addAll(parts.zone() ? List.of("timezone") : List.of());
        fields.allowOnly(allowed);
        String name = fields.text("timezone");
        ZoneId zone = name == null ? ZoneOffset.UTC : ZoneId.of(name);
        int nanos = 0;
        for (String field : SMALL_FIELDS) {
            nanos = Math.addExact(Math.multiplyExact(nanos, 1000), value(fields, field, 0));
        }
        LocalTime time =
                LocalTime.of(value(fields, "hour", 0), value(fields, "minute", 0), value(fields, "second", 0), nanos);
        if (!parts.date()) {
            return ZonedDateTime.of(LocalDate.EPOCH, time, zone.getRules().getOffset(now));
        }
        return ZonedDateTime.of(
                LocalDate.of(value(fields, "year", 0), value(fields, "month", 1), value(fields, "day", 1)), time, zone);
    }

    private static int value(MapReader fields, String field, int fallback) {
        return Math.toIntExact(fields.integer(field, 0, fallback));
    }

    private static MapReader reader(@Nullable Object argument) {
        return new MapReader("the argument", argument, IllegalArgumentException::new);
    }
}

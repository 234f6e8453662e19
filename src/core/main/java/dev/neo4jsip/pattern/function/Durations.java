package dev.neo4jsip.pattern.function;

import dev.neo4jsip.pattern.values.Span;
import dev.neo4jsip.pattern.values.Values;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.time.temporal.Temporal;
import java.time.temporal.TemporalQueries;
import java.time.temporal.TemporalQuery;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cypher's durations: from ISO 8601 text, from a map of units, or between two instants. */
public final class Durations {
    private static final Pattern IN_UNITS = Pattern.compile(
            "(?<sign>[+-]?)P(?=.)(?:(?<years>#)Y)?(?:(?<months>#)M)?(?:(?<weeks>#)W)?(?:(?<days>#)D)?"
                    .concat("(?:T(?=.)(?:(?<hours>#)H)?(?:(?<minutes>#)M)?")
                    .concat("(?:(?<seconds>[+-]?\\d+)(?:[.,](?<fraction>\\d{1,9}))?S)?)?")
                    // Only the last unit may have a fraction.
                    .replace("#", "[+-]?\\d+(?:[.,]\\d+(?=.$))?"),
            Pattern.CASE_INSENSITIVE);
    private static final Pattern AS_A_DATE = Pattern.compile(
            "(?<sign>[+-]?)P(?=.)(?:(?<years>\\d{4})(?<dash>-?)(?<months>0\\d|1[0-2])\\k<dash>(?<days>[0-2]\\d|3[01]))?"
                    + "(?:T(?<hours>[01]\\d|2[0-4])(?:(?<colon>:?)(?<minutes>[0-5]\\d|60)"
                    + "(?:\\k<colon>(?<seconds>[0-5]\\d|60)(?:[.,](?<fraction>\\d{1,9}))?)?)?)?",
            Pattern.CASE_INSENSITIVE);
    private static final List<String> IN_TEXT =
            List.of("years", "months", "weeks", "days", "hours", "minutes", "seconds");
    private static final Map<String, Span> UNITS = Map.of(
            "years", Span.of(12, 0, 0, 0),
            "months", Span.of(1, 0, 0, 0),
            "weeks", Span.of(0, 7, 0, 0),
            "days", Span.of(0, 1, 0, 0),
            "hours", Span.of(0, 0, 3600, 0),
            "minutes", Span.of(0, 0, 60, 0),
            "seconds", Span.of(0, 0, 1, 0),
            "milliseconds", Span.of(0, 0, 0, 1_000_000),
            "microseconds", Span.of(0, 0, 0, 1000),
            "nanoseconds", Span.of(0, 0, 0, 1));

    private Durations() {}

    /** From text or a map. */
    public static Span of(Object argument) {
        if (argument instanceof String text) {
            return parse(text);
        }
        if (argument instanceof Map<?, ?> amounts && !amounts.isEmpty()) {
            return sum(amounts);
        }
        throw new IllegalArgumentException("it needs a string or a map of units, but got " + Values.describe(argument));
    }

    private static Span parse(String text) {
        Matcher parts = IN_UNITS.matcher(text);
        boolean hasWeeks = parts.matches();
        if (!hasWeeks && !parts.usePattern(AS_A_DATE).matches()) {
            throw new IllegalArgumentException(Values.describe(text) + " is not of the form P1Y2M3DT4H5M6.7S");
        }
        Map<String, Object> amounts = new HashMap<>();
        for (String unit : IN_TEXT) {
            String amount = hasWeeks || !unit.equals("weeks") ? parts.group(unit) : null;
            if (amount != null && (amount.contains(".") || amount.contains(","))) {
                amounts.put(unit, Double.valueOf(amount.replace(',', '.')));
            } else if (amount != null) {
                amounts.put(unit, Long.valueOf(amount));
            }
        }
        if (parts.group("fraction") != null) {
            long nanos = InstantText.nanos(parts.group("fraction"));
            amounts.put("nanoseconds", parts.group("seconds").startsWith("-") ? -nanos : nanos);
        }
        return sum(amounts).times(parts.group("sign").equals("-") ? -1 : 1);
    }

    private static Span sum(Map<?, ?> amounts) {
        boolean isExact = amounts.values().stream().allMatch(Long.class::isInstance);
        Span exact = Span.of(0, 0, 0, 0);
        double months = 0;
        double days = 0;
        double seconds = 0;
        double nanos = 0;
        for (Map.Entry<?, ?> entry : amounts.entrySet()) {
            Span unit = UNITS.get(String.valueOf(entry.getKey()).toLowerCase(Locale.ROOT));
            if (unit == null || !(entry.getValue() instanceof Number amount)) {
                throw new IllegalArgumentException("it needs units such as 'days' with numbers, but '" + entry.getKey()
                        + "' is " + Values.describe(entry.getValue()));
            }
            exact = isExact ? exact.plus(unit.times(amount.longValue())) : exact;
            months += (double) unit.months() * amount.doubleValue();
            days += (double) unit.days() * amount.doubleValue();
            seconds += (double) unit.seconds() * amount.doubleValue();
            nanos += unit.nanos() * amount.doubleValue();
        }
        return isExact ? exact : Span.approximate(months, days, seconds, nanos);
    }

    /** Whole months, then whole days, then the rest. */
    static Span between(Temporal from, Temporal to) {
        if (!from.isSupported(ChronoField.EPOCH_DAY) || !to.isSupported(ChronoField.EPOCH_DAY)) {
            return inSeconds(from, to);
        }
        long months = inMonths(from, to).months();
        Temporal near = from.plus(months, ChronoUnit.MONTHS);
        long days = inDays(near, to).days();
        return inSeconds(near.plus(days, ChronoUnit.DAYS), to).plus(Span.of(months, days, 0, 0));
    }

    static Span inMonths(Temporal from, Temporal to) {
        return Span.of(count(ChronoUnit.MONTHS, from, to), 0, 0, 0);
    }

    static Span inDays(Temporal from, Temporal to) {
        return Span.of(0, count(ChronoUnit.DAYS, from, to), 0, 0);
    }

    static Span inSeconds(Temporal from, Temporal to) {
        Duration time = Duration.between(completed(from, to), completed(to, from));
        return Span.of(0, 0, time.getSeconds(), time.getNano());
    }

    private static long count(ChronoUnit unit, Temporal from, Temporal to) {
        if (!from.isSupported(unit) && !to.isSupported(unit)) {
            throw new IllegalArgumentException("neither " + from + " nor " + to + " has a date");
        }
        return unit.between(completed(from, to), completed(to, from));
    }

    /** An instant takes a missing date or zone from the other one. */
    private static ZonedDateTime completed(Temporal instant, Temporal other) {
        if (instant instanceof ZonedDateTime moment) {
            return moment;
        }
        LocalDate date = first(TemporalQueries.localDate(), instant, other, LocalDate.EPOCH);
        LocalTime time = first(TemporalQueries.localTime(), instant, instant, LocalTime.MIDNIGHT);
        ZoneId zone = first(TemporalQueries.zone(), instant, other, ZoneOffset.UTC);
        return ZonedDateTime.of(date, time, zone);
    }

    private static <T> T first(TemporalQuery<T> part, Temporal instant, Temporal other, T fallback) {
        T own = instant.query(part);
        T found = own != null ? own : other.query(part);
        return found != null ? found : fallback;
    }
}

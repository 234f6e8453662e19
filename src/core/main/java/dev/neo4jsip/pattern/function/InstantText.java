package dev.neo4jsip.pattern.function;

import dev.neo4jsip.pattern.values.Values;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.time.temporal.IsoFields;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The parts of an instant that is written in one of Cypher's forms of ISO 8601. */
record InstantText(
        LocalDate date,
        LocalTime time,
        @Nullable ZoneOffset offset,
        @Nullable ZoneId region) {
    // A group of the form without separators has the same name as that of the form with them, and a 0.
    private static final String DATE = "(?:(?<year0>\\d{4})(?:(?<month0>\\d\\d)(?<day0>\\d\\d)?"
            + "|W(?<week0>\\d\\d)(?<weekday0>\\d)?|Q(?<quarter0>\\d)(?<quarterday0>\\d\\d)?|(?<ordinal0>\\d{3}))"
            + "|(?<year>\\d{4}|[+-]\\d{1,9})(?:-(?<month>\\d\\d?)(?:-(?<day>\\d\\d?))?"
            + "|-?W(?<week>\\d\\d?)(?:-(?<weekday>\\d))?|-?Q(?<quarter>\\d)(?:-(?<quarterday>\\d\\d?))?"
            + "|-(?<ordinal>\\d{3}))?)";
    private static final String TIME =
            "(?:(?<hour>\\d\\d?)(?::(?<minute>\\d\\d?)(?::(?<second>\\d\\d?)(?:[.,](?<fraction>\\d{1,9}))?)?)?"
                    + "|(?<hour0>\\d\\d)(?<minute0>\\d\\d)(?:(?<second0>\\d\\d)(?:[.,](?<fraction0>\\d{1,9}))?)?)";
    private static final String OFFSET = "(?<offset>[Zz]|[+-]\\d\\d(?::?\\d\\d)?)?";
    private static final String REGION = "(?:\\[(?<region>[\\w~. /+-]+)])?";
    private static final Map<InstantType, Pattern> SYNTAX = new EnumMap<>(Map.of(
            InstantType.DATE, Pattern.compile(DATE),
            InstantType.LOCALTIME, Pattern.compile("T?" + TIME),
            InstantType.TIME, Pattern.compile("T?" + TIME + OFFSET),
            InstantType.LOCALDATETIME, Pattern.compile(DATE + "(?:T" + TIME + ")?", Pattern.CASE_INSENSITIVE),
            InstantType.DATETIME,
                    Pattern.compile(DATE + "(?:T" + TIME + OFFSET + REGION + ")?", Pattern.CASE_INSENSITIVE)));

    static InstantText parse(InstantType type, String text) {
        Matcher parts = Objects.requireNonNull(SYNTAX.get(type)).matcher(text);
        if (!parts.matches()) {
            throw new IllegalArgumentException(Values.describe(text) + " is not a " + type.function() + " in ISO 8601");
        }
        String offset = type.hasZone ? parts.group("offset") : null;
        String region = type == InstantType.DATETIME ? parts.group("region") : null;
        return new InstantText(
                type.hasDate ? date(parts) : LocalDate.EPOCH,
                type.hasTime ? time(parts) : LocalTime.MIDNIGHT,
                offset == null ? null : ZoneOffset.of(offset.toUpperCase(Locale.ROOT)),
                region == null ? null : zone(region));
    }

    static ZoneId zone(String name) {
        return ZoneId.of(name.replace(' ', '_'));
    }

    /** The nanoseconds that the digits after a decimal point stand for. */
    static int nanos(@Nullable String fraction) {
        return fraction == null ? 0 : Integer.parseInt((fraction + "00000000").substring(0, 9));
    }

    private static LocalDate date(Matcher parts) {
        int year = number(parts, "year", 0);
        if (group(parts, "week") != null) {
            LocalDate inFirstWeek = LocalDate.of(year, 1, 4);
            int week = number(parts, "week", 1);
            inFirstWeek
                    .range(IsoFields.WEEK_OF_WEEK_BASED_YEAR)
                    .checkValidValue(week, IsoFields.WEEK_OF_WEEK_BASED_YEAR);
            return inFirstWeek.plusWeeks(week - 1L).with(ChronoField.DAY_OF_WEEK, number(parts, "weekday", 1));
        }
        if (group(parts, "quarter") != null) {
            LocalDate first = LocalDate.of(year, 1, 1).with(IsoFields.QUARTER_OF_YEAR, number(parts, "quarter", 1));
            int day = number(parts, "quarterday", 1);
            first.range(IsoFields.DAY_OF_QUARTER).checkValidValue(day, IsoFields.DAY_OF_QUARTER);
            return first.plusDays(day - 1L);
        }
        return group(parts, "ordinal") != null
                ? LocalDate.ofYearDay(year, number(parts, "ordinal", 1))
                : LocalDate.of(year, number(parts, "month", 1), number(parts, "day", 1));
    }

    private static LocalTime time(Matcher parts) {
        return LocalTime.of(
                number(parts, "hour", 0),
                number(parts, "minute", 0),
                number(parts, "second", 0),
                nanos(group(parts, "fraction")));
    }

    private static int number(Matcher parts, String name, int fallback) {
        String digits = group(parts, name);
        return digits == null ? fallback : Integer.parseInt(digits);
    }

    private static @Nullable String group(Matcher parts, String name) {
        String separated = parts.group(name);
        return separated != null ? separated : parts.group(name + "0");
    }
}

package dev.neo4jsip.spark.values;

import dev.neo4jsip.pattern.MapReader;
import dev.neo4jsip.pattern.values.Span;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cypher's durations, from ISO 8601 text or a map of units. Only seconds in text may have a fraction. */
public final class Durations {
    private static final Pattern ISO = Pattern.compile(
            "(?<sign>[+-]?)P(?=.)(?:(?<years>#)Y)?(?:(?<months>#)M)?(?:(?<weeks>#)W)?(?:(?<days>#)D)?"
                    .concat("(?:T(?=.)(?:(?<hours>#)H)?(?:(?<minutes>#)M)?(?:(?<seconds>#(?:[.,]\\d{1,9})?)S)?)?")
                    .replace("#", "[+-]?\\d+"),
            Pattern.CASE_INSENSITIVE);
    private static final List<String> WHOLE_IN_TEXT = List.of("years", "months", "weeks", "days", "hours", "minutes");
    private static final Span ZERO = Span.of(0, 0, 0, 0);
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

    public static Span parse(String text) {
        Matcher parts = ISO.matcher(text);
        if (!parts.matches()) {
            throw new IllegalArgumentException("'" + text + "' is not of the form P1Y2M3DT4H5M6.7S");
        }
        Span sum = ZERO;
        for (String unit : WHOLE_IN_TEXT) {
            String amount = parts.group(unit);
            sum = amount == null ? sum : sum.plus(UNITS.getOrDefault(unit, ZERO).times(Long.parseLong(amount)));
        }
        if (parts.group("seconds") != null) {
            BigDecimal[] seconds =
                    new BigDecimal(parts.group("seconds").replace(',', '.')).divideAndRemainder(BigDecimal.ONE);
            sum = sum.plus(Span.of(
                    0,
                    0,
                    seconds[0].longValueExact(),
                    seconds[1].movePointRight(9).longValueExact()));
        }
        return sum.times(parts.group("sign").equals("-") ? -1 : 1);
    }

    public static Span of(MapReader amounts) {
        amounts.allowOnly(UNITS.keySet());
        return UNITS.entrySet().stream()
                .map(unit -> unit.getValue().times(amounts.integer(unit.getKey(), Long.MIN_VALUE, 0)))
                .reduce(ZERO, Span::plus);
    }
}

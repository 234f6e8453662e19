package dev.neo4jsip.neo4j;

import static org.assertj.core.api.Assertions.assertThat;

import dev.neo4jsip.pattern.condition.Failure;
import dev.neo4jsip.pattern.function.Components;
import dev.neo4jsip.pattern.function.SpatialFunctions;
import dev.neo4jsip.pattern.function.TemporalFunctions;
import dev.neo4jsip.pattern.values.ValueText;
import dev.neo4jsip.pattern.values.Values;
import dev.neo4jsip.testing.Neo4jTest;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Temporal and spatial functions against Neo4j's own, on seeded values. */
class TemporalAndSpatialTest extends Neo4jTest {
    private static final List<String> TYPES = words("date localtime time localdatetime datetime");
    private static final List<String> ZONES = words("Z +05:30 -08:00 Europe/Berlin America/New_York");
    private static final String ERROR = "error";
    private static final int ERRORS_CHECKED = 6;

    private final Random random = new Random(15);
    private final List<String> differences = new ArrayList<>();

    @AfterEach
    void nothingDiffers() {
        assertThat(differences).isEmpty();
    }

    @Test
    void componentsAndTextAgree() {
        List<Object> spans = made(60, "duration", () -> amounts(false));
        List<Object> instants = Stream.generate(this::instant).limit(60).toList();
        components(instants, """
                year quarter month week weekYear ordinalDay dayOfQuarter quarterDay dayOfWeek weekDay day hour minute \
                second millisecond microsecond nanosecond timezone offset offsetMinutes offsetSeconds epochMillis \
                epochSeconds""");
        components(spans, """
                years quarters months quartersOfYear monthsOfYear monthsOfQuarter weeks days daysOfWeek hours minutes \
                seconds milliseconds microseconds nanoseconds minutesOfHour secondsOfMinute millisecondsOfSecond \
                microsecondsOfSecond nanosecondsOfSecond""");
        components(points(), "x y z longitude latitude height crs srid");
        for (List<Object> values : List.of(spans, instants, points())) {
            compare("toString(a[0])", each(values), a -> ValueText.of(a.get(0)));
            compare("'' + a[0]", each(values), a -> ValueText.of(a.get(0)));
        }
    }

    @Test
    void textIsReadAsInCypher() {
        List<String> dates = words("""
                2024 2024-02 202402 2024-02-29 20240229 2024-2-9 2023-02-29 2020-W53 2021-W53 2020W537 2024-W01-1 \
                2024W1-7 2024-Q2 2024Q260 2024-Q1-91 2023-Q1-91 2024-366 2024060 +12024-01-01 -5-01 24-01-01 2024-w05""");
        List<String> times = words("""
                21 2140 214032 21:40 9:4:3 21:40:32.142 214032,5 24:00 02:30Z 02:30z 02:30+01 0230-0130 02:30+19:00 \
                02:30[Europe/Berlin] 02:30+01:00[Europe/Berlin] 02:30+02:00[Europe/Berlin] 02:30[Nowhere]""");
        List<String> texts = new ArrayList<>(dates);
        for (String time : times) {
            texts.addAll(
                    List.of(time, "T" + time, "2024-10-27T" + time, "2024-03-31T" + time, pick(dates) + "T" + time));
        }
        texts.addAll(List.of("", " 2024-01-01 ", "2024-01-01 10:00"));
        TYPES.forEach(type -> call(type, each(texts)));
        call("duration", each(words("""
                P PT P1Y2M3W4DT5H6M7.8S -P1DT-0.5S p1dt1h P0.75M P2,5W PT0.75M P1.5Y P1.5DT1H PT1.1H -P1.3D P1DT \
                P2012-02-02T14:37:21.545 P20120202T143721 PT14:37 P2012-13-02 P2012-02-32 PT25:00 PT1.0000000001S 1D""")));
    }

    @Test
    void mapsAndOtherInstantsAreReadAsInCypher() {
        for (String type : TYPES) {
            call(type, cases(40, () -> List.of(instant())));
            call(type, cases(1500, () -> List.of(fields())));
        }
        call("duration", cases(200, () -> List.of(amounts(random.nextBoolean()))));
        call("duration", each(List.of(Map.of(), Map.of("quarters", 1L), Map.of("DAYS", 1L), Map.of("days", "1"))));
        call("datetime.fromepoch", cases(20, () -> List.of((long) random.nextInt(), (long) random.nextInt(1 << 30))));
        call("datetime.fromepochmillis", cases(20, () -> List.of(random.nextLong() >> 20)));
    }

    @Test
    void truncationAndDifferencesAgree() {
        List<String> units = words(
                "millennium century decade year weekYear quarter month week day hour minute second millisecond microsecond");
        List<Map<String, Object>> changes = List.of(
                Map.of(),
                Map.of("day", 2L),
                Map.of("dayOfWeek", 2L),
                Map.of("nanosecond", 2L),
                Map.of("timezone", "Europe/Berlin"));
        for (String type : TYPES) {
            call(type + ".truncate", cases(400, () -> List.of(pick(units), instant(), pick(changes))));
        }
        for (String name : words("between inMonths inDays inSeconds")) {
            call("duration." + name, cases(400, () -> List.of(instant(), instant())));
        }
    }

    @Test
    void pointsAgree() {
        List<String> shapes =
                words("x,y x,y,z longitude,latitude longitude,latitude,height longitude,latitude,z x X,Y x,y,height");
        call("point", cases(200, () -> {
            Map<String, Object> map = coordinates(pick(shapes), 250);
            map.putAll(
                    pick(List.of(Map.of(), Map.of(), Map.of("crs", "WGS-84"), Map.of("srid", 9157L), Map.of("k", 1L))));
            return List.of(map);
        }));
        List<Object> points = points();
        call("point.distance", cases(400, () -> List.of(pick(points), pick(points))));
        call("point.distance", List.of(List.of(points.get(0), 1L)));
        call("point.withinBBox", cases(3000, () -> List.of(pick(points), pick(points), pick(points))));
    }

    @Test
    void aPointThatNamesAGraphComesBackAsAPoint() {
        DATABASE.query("CREATE ({g: point({x: 1, y: 2})}), ({g: point({x: 2, y: 2})})");
        assertThat(column("""
                        CALL sip.search('(a)', {graphProperty: 'g', graphs: [point({x: 1, y: 2})]}) YIELD graph
                        RETURN graph.x""")).containsExactly(1.0);
    }

    @Test
    void theClockIsReadInTheZoneThatIsAskedFor() {
        DATABASE.query("CREATE ({at: datetime() - duration('PT1H')})");
        for (String clock : words("statement transaction realtime")) {
            String pattern = "(a) WHERE a.at < datetime.#() AND time.#('+05:30').offsetMinutes = 330";
            assertThat(matchCount(pattern.replace("#", clock), Map.of())).isOne();
        }
    }

    private void components(List<Object> values, String names) {
        words(names).forEach(key -> compare("a[0]." + key, each(values), a -> Components.of(a.get(0), key)));
    }

    private void call(String name, List<List<?>> cases) {
        String arguments = IntStream.range(0, cases.get(0).size())
                .mapToObj(i -> "a[" + i + "]")
                .collect(Collectors.joining(", "));
        compare(name + "(" + arguments + ")", cases, a -> ours(name, a));
    }

    private static Object ours(String name, List<Object> arguments) {
        return Stream.concat(TemporalFunctions.entries(ZoneOffset.UTC).stream(), SpatialFunctions.entries().stream())
                .filter(entry -> entry.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow()
                .apply(arguments, work -> {});
    }

    /** An error ends a query, so the cases that have a value share one, and some of the others get one each. */
    private void compare(String expression, List<List<?>> cases, Function<List<Object>, Object> function) {
        List<List<?>> valid = new ArrayList<>();
        List<Object> expected = new ArrayList<>();
        int errors = 0;
        for (List<?> arguments : cases) {
            Object value =
                    function.apply(arguments.stream().map(Values::normalise).toList());
            if (!(value instanceof Failure)) {
                valid.add(arguments);
                expected.add(value);
            } else if (errors++ < ERRORS_CHECKED) {
                note(
                        expression,
                        arguments,
                        ERROR,
                        theirs(expression, List.of(arguments)).get(0));
            }
        }
        assertThat(valid).as(expression).isNotEmpty();
        List<Object> all = theirs(expression, valid);
        for (int i = 0; i < valid.size(); i++) {
            Object theirs = all.size() == valid.size()
                    ? all.get(i)
                    : theirs(expression, List.of(valid.get(i))).get(0);
            note(expression, valid.get(i), expected.get(i), theirs);
        }
    }

    private void note(String expression, List<?> arguments, Object ours, Object theirs) {
        if (!Objects.equals(ours, theirs)) {
            differences.add(expression + " of " + arguments + " is " + theirs + ", not " + ours);
        }
    }

    private static List<Object> theirs(String expression, List<List<?>> cases) {
        try {
            return raw(expression, cases).stream().map(Values::normalise).toList();
        } catch (RuntimeException e) {
            return List.of(ERROR);
        }
    }

    private static List<Object> raw(String expression, List<List<?>> cases) {
        return DATABASE.service()
                .executeTransactionally(
                        "UNWIND $holder.cases AS a RETURN " + expression + " AS value",
                        Map.of("holder", Map.of("cases", cases)),
                        result -> result.columnAs("value").stream().toList());
    }

    /** Often close to a change of the clocks, or to the start of 1970. */
    private Object instant() {
        long near = pick(List.of(0L, 1_711_846_800L, 1_729_990_800L, 1_609_459_200L));
        long spread = pick(List.of(2L, 7200L, 5_000_000L, 3_000_000_000L));
        ZonedDateTime moment = Instant.ofEpochSecond(
                        near + random.nextLong(-spread, spread), pick(List.of(0, 500_000_000, 123_456_789)))
                .atZone(ZoneId.of(pick(ZONES)));
        return pick(List.of(
                moment,
                moment,
                moment.toLocalDate(),
                moment.toLocalTime(),
                moment.toLocalDateTime(),
                moment.toOffsetDateTime().toOffsetTime()));
    }

    private Map<String, Object> fields() {
        String date = pick(words("""
                - - - - year year,month year,month,day year,month,day year,week year,week,dayOfWeek year,ordinalDay \
                year,quarter,dayOfQuarter year,day year,month,week date date,day date,week date,year,quarter datetime \
                datetime,day epochSeconds epochMillis"""));
        String time = pick(words("""
                - - - - - hour hour,minute hour,minute,second,millisecond,nanosecond hour,minute,second,microsecond \
                minute hour,nanosecond time time,second time,millisecond"""));
        Map<String, Object> map = new HashMap<>();
        for (String key : (date + "," + time).split(",", -1)) {
            map.put(
                    key,
                    switch (key) {
                        case "date", "time", "datetime" -> instant();
                        case "year" -> random.nextLong(2015, 2030);
                        case "epochSeconds", "epochMillis" -> (long) random.nextInt();
                        case "week" -> pick(List.of(1L, 20L, 53L));
                        case "day" -> pick(List.of(1L, 27L, 31L));
                        case "dayOfQuarter" -> pick(List.of(1L, 45L, 92L));
                        default -> random.nextLong(6);
                    });
        }
        map.remove("-");
        if (!map.isEmpty() && random.nextInt(3) == 0) {
            map.put("timezone", pick(ZONES));
        }
        return map;
    }

    private Map<String, Object> amounts(boolean inFractions) {
        Map<String, Object> map = new HashMap<>(Map.of("seconds", 0L));
        for (String unit :
                words("years months weeks days hours minutes seconds milliseconds microseconds nanoseconds")) {
            if (random.nextInt(3) == 0) {
                long amount = random.nextLong(-100, 100);
                map.put(unit, inFractions ? (Object) (amount / 10.0) : (Object) amount);
            }
        }
        return map;
    }

    private List<Object> points() {
        List<String> shapes = words("x,y x,y,z longitude,latitude longitude,latitude,height");
        return made(60, "point", () -> coordinates(pick(shapes), 90));
    }

    private Map<String, Object> coordinates(String keys, double bound) {
        Map<String, Object> map = new HashMap<>();
        Arrays.stream(keys.split(",")).forEach(key -> map.put(key, random.nextDouble(-bound, bound)));
        return map;
    }

    private static List<Object> made(int count, String function, Supplier<Object> argument) {
        return raw(function + "(a[0])", cases(count, () -> List.of(argument.get())));
    }

    private static List<List<?>> cases(int count, Supplier<List<?>> arguments) {
        return Stream.generate(arguments).limit(count).toList();
    }

    private static List<List<?>> each(List<?> values) {
        return values.stream().<List<?>>map(List::of).toList();
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private static List<String> words(String text) {
        return List.of(text.split("\\s+"));
    }
}

package dev.neo4jsip.testing;

import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.text.PatternText;
import dev.neo4jsip.pattern.text.ValueConstructors;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Period;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;

/** Seeded joins, fans and windows, on multigraphs whose values are of one type or of several. No condition can fail. */
public final class ConditionCases {
    private static final ZonedDateTime CLOCKS_GO_BACK = ZonedDateTime.parse("2026-10-25T00:00Z");
    private static final List<Object> ODD =
            List.of(1L, 1.0, 2L, 0L, -0.0, Double.NaN, "a", "b", true, List.of(1L), List.of(1.0), 2.5);
    private static final List<String> NUMBER_STEPS = List.of("1", "2", "0.5", "0.1");
    private static final List<String> TIME_STEPS = List.of("$day", "$hour", "$month", "$hours");
    private static final Map<String, Object> DURATIONS = Map.of(
            "day",
            Period.ofDays(1),
            "hour",
            Duration.ofHours(1),
            "month",
            Period.ofMonths(1),
            "hours",
            Duration.ofHours(36));

    /** {@code steps} can be added to its values. */
    private record Column(IntFunction<Object> value, List<String> steps) {}

    private static final List<Column> COLUMNS = List.of(
            new Column(i -> (long) i % 4, NUMBER_STEPS),
            new Column(i -> (long) i, NUMBER_STEPS),
            new Column(i -> (1L << 60) + i % 5, NUMBER_STEPS),
            new Column(i -> i % 6 * 0.1, NUMBER_STEPS),
            new Column(i -> ODD.get(i % 6), NUMBER_STEPS),
            new Column(i -> LocalDate.of(2026, 1, 29).plusDays(i % 4 + i / 8 * 28L), TIME_STEPS),
            new Column(i -> LocalDateTime.of(2026, 1, 30, i % 3, 0).plusDays(i / 3), TIME_STEPS),
            new Column(i -> CLOCKS_GO_BACK.plusHours(i / 2).withZoneSameInstant(ZoneOffset.ofHours(i % 2)), TIME_STEPS),
            new Column(
                    i -> CLOCKS_GO_BACK.plusHours(i % 4 - i / 8 * 24L).withZoneSameInstant(ZoneId.of("Europe/Berlin")),
                    TIME_STEPS),
            new Column(i -> "s" + i % 5, List.of()),
            new Column(i -> ODD.get(i % 4 + i / 8 * 5), List.of()),
            new Column(ODD::get, List.of()));

    // A shape, and the elements that its conditions may compare.
    private static final List<String> SHAPES = List.of(
            "(a), (b); a b",
            "(a), (b), (c); a b c",
            "(a)-->(h), (b)--(k); a b h",
            "(a)--(h)--(b); a b",
            "(a)--(h)--(b), (h)-->(c); a b c",
            "(a)--(h)--(b), (h)--(c), (h)--(d:A); a b c h",
            "(a)-[x]->(h)-[y]->(b); x y",
            "(a)-[x]-(h)-[y]-(b), (h)-[z]-(c); x y z",
            "(a)-[x]-(h)-[y]-(b), (h)--(c); x y a h",
            "(a)-[x]->(b)-[y]->(c)-[z]->(a); x y z",
            "(a)-[x]-(b)-[y]-(c), (a)-[z]-(b); x y z c",
            "(a)-[x]-(a)-[y]-(b); x y b",
            "(s)-[x]-(a)-[y]-(t), (s)--(b)--(t), (s)--(c)--(t); x y",
            "(s)--(a)--(t)--(s)--(b)--(t); a b s");

    private final RandomCases cases;
    private final Column column;

    public ConditionCases(RandomCases cases) {
        this.cases = cases;
        column = cases.pick(COLUMNS);
    }

    /** The oracle tries every choice of relationships, so only a pattern with few gets many parallel ones. */
    public PlainGraph graph(int size, Pattern pattern) {
        PlainGraph graph = PlainGraph.unlabelled(0);
        double parallel = cases.pick(List.of(0.0, 0.15, pattern.relationships().size() > 3 ? 0.0 : 0.4));
        for (int v = 0; v < size; v++) {
            graph.vertices().add(new PlainGraph.Vertex(cases.chance(0.5) ? Set.of("A") : Set.of(), properties()));
            for (int w = 0; w <= v; w++) {
                int copies = v == 1 && parallel > 0.2 ? 10 : 1;
                for (boolean more = cases.chance(w == 0 ? 0.9 : 0.4); more; ) {
                    boolean forward = cases.random.nextBoolean();
                    graph.edges().add(new PlainGraph.Edge(forward ? v : w, forward ? w : v, "R", properties()));
                    more = --copies > 0 || cases.chance(parallel);
                }
            }
        }
        return graph;
    }

    public Pattern pattern() {
        String[] shape = cases.pick(SHAPES).split("; ", -1);
        List<String> names = List.of(shape[1].split(" ", -1));
        boolean isPlain = cases.chance(0.5);
        List<String> conditions = new ArrayList<>();
        for (int left = 1 + cases.random.nextInt(names.size()); left > 0; left--) {
            int first = cases.random.nextInt(names.size());
            int second = (first + 1 + cases.random.nextInt(names.size() - 1)) % names.size();
            String operator = cases.pick(List.of(" < ", " < ", " <= ", " <= ", " = ", " <> "));
            String a = side(names.get(first), isPlain);
            String b = side(names.get(second), isPlain);
            conditions.add(
                    !isPlain && column.steps().equals(NUMBER_STEPS) && cases.chance(0.3)
                            ? a + " - " + b + operator + cases.pick(NUMBER_STEPS)
                            : a + operator + b);
        }
        return PatternText.parse(
                shape[0] + " WHERE " + String.join(" AND ", conditions), DURATIONS, ValueConstructors.UNAVAILABLE);
    }

    private String side(String name, boolean isPlain) {
        String property = name + (isPlain || cases.chance(0.7) ? ".t" : ".u");
        return isPlain || column.steps().isEmpty() || cases.chance(0.5)
                ? property
                : property + cases.pick(List.of(" + ", " - ")) + cases.pick(column.steps());
    }

    private Map<String, Object> properties() {
        Map<String, Object> properties = new HashMap<>();
        for (String key : List.of("t", "u")) {
            if (cases.chance(0.9)) {
                properties.put(key, column.value().apply(cases.random.nextInt(ODD.size())));
            }
        }
        return properties;
    }
}

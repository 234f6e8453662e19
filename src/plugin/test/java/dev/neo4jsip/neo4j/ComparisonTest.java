package dev.neo4jsip.neo4j;

import static org.assertj.core.api.Assertions.assertThat;

import dev.neo4jsip.pattern.condition.Operator;
import dev.neo4jsip.pattern.values.Values;
import dev.neo4jsip.testing.Neo4jTest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Holds comparison, grouping and order against Neo4j's own evaluator. */
class ComparisonTest extends Neo4jTest {
    private static final String STORABLE = """
            0, 0.0, -0.0, 1, 1.0, -1, 0.5, NaN, Inf, -Inf, 9007199254740993, 9007199254740992.0, 9223372036854775807,
            9223372036854775808.0, -9223372036854775808, '', 'a', 'ab', '\\uFFFF', '\\uD83D\\uDE00', true, false,
            date('2024-01-01'), date('2024-01-02'), localtime('12:00'), localtime('13:00'), time('12:00Z'),
            time('13:00+01:00'), time('00:30+01:00'), localdatetime('2024-01-01T12:00'), datetime('2024-01-01T12:00Z'),
            datetime('2024-01-01T12:00[UTC]'), datetime('2024-01-01T12:00[Europe/London]'),
            datetime('2024-01-01T12:00[Africa/Abidjan]'), datetime('2024-01-01T12:00[Etc/UTC]'),
            datetime('2024-01-01T13:00+01:00'), datetime('2024-01-01T13:00[Europe/Berlin]'),
            datetime('2024-10-27T02:30+02:00[Europe/Berlin]'), datetime('2024-10-27T02:30+01:00[Europe/Berlin]'),
            duration('P1D'), duration('PT24H'), duration('P1M'), duration('P10D'), duration('P2D'),
            point({x: 0, y: 1}), point({x: -0.0, y: 1}), point({x: 10, y: 2}), point({x: 2, y: 2}),
            point({x: 1, y: 1, z: 1}), point({latitude: 1, longitude: 1}), [0.0], [-0.0], [0], [NaN], [1.0], [1.0, NaN],
            [NaN, 1.0], [NaN, 2.0], [1, 2], ['a'], [duration('P1D')], [duration('P2D')], [point({x: 0, y: 1})]""";
    private static final List<Operator> OPERATORS = List.of(
            Operator.EQUAL,
            Operator.LESS,
            Operator.AT_MOST,
            Operator.STARTS_WITH,
            Operator.ENDS_WITH,
            Operator.CONTAINS);

    @Test
    void operatorsAgreeOnSeededValues() {
        List<Object> values = new ArrayList<>((List<?>) raw(
                        "RETURN [" + STORABLE
                                + ", null, [], [null], {}, {k: 1}, {k: 2}, {k: null}, {k: NaN}, {j: 1}] AS row",
                        Map.of())
                .get(0));
        Random random = new Random(12);
        for (int i = 0; i < 60; i++) {
            values.add(Arrays.asList(values.get(random.nextInt(values.size())), values.get(random.nextInt(9))));
        }
        List<String> differences = new ArrayList<>();
        String query = "UNWIND $values AS a UNWIND $values AS b"
                + " RETURN [a = b, a < b, a <= b, a STARTS WITH b, a ENDS WITH b, a CONTAINS b, a, b] AS row";
        for (Object item : raw(query, Map.of("values", values))) {
            List<?> row = (List<?>) item;
            Object a = Values.normalise(row.get(6));
            Object b = Values.normalise(row.get(7));
            for (int i = 0; i < OPERATORS.size(); i++) {
                if (!Objects.equals(OPERATORS.get(i).apply(a, b), row.get(i))) {
                    differences.add(a + " " + OPERATORS.get(i) + " " + b + " is " + row.get(i));
                }
            }
        }
        assertThat(differences).isEmpty();
    }

    @Test
    void storedValuesCompareAsInMatch() {
        DATABASE.query("UNWIND [" + STORABLE + "] AS v CREATE (:V {v: v})");
        // In Neo4j alone, a stored list of durations or points is neither less than itself nor not less.
        for (String condition : List.of(
                "a.v = b.v",
                "a.v < b.v",
                "a.v <= b.v",
                "a <> b AND NOT a.v > b.v",
                "NOT a.v IN [b.v]",
                "NOT a.v IN [" + STORABLE.replace("0.5, ", "") + "]",
                "a.v IN [0, NaN, null, [0], 9223372036854775807, datetime('2024-10-27T02:30[Europe/Berlin]')]")) {
            String pattern = "(a:V), (b:V) WHERE " + condition;
            String inCypher = "MATCH (a:V), (b:V) RETURN sum(CASE WHEN " + condition + " THEN 1 ELSE 0 END)";
            assertThat(column(inCypher))
                    .as(condition)
                    .containsExactly(matchCount(pattern, Map.of("injectivity", "none")));
        }
    }

    /** A column of one type and zone is compared by keys, not by values. */
    @Test
    void uniformColumnsCompareAsInMatch() {
        DATABASE.query("""
                UNWIND range(-4, 4) AS i WITH i, duration({minutes: 30 * i}) AS d
                CREATE (:V {whole: i / 2, day: date('1970-01-01') + d * 24, local: localdatetime('1970-01-01') + d,
                            zoned: datetime('2024-10-27T02:30[Europe/Berlin]') + d})""");
        for (String key : List.of("whole", "day", "local", "zoned")) {
            for (String operator : List.of(" < ", " >= ")) {
                String pattern = "(a:V), (b:V) WHERE a." + key + operator + "b." + key;
                assertThat(column("MATCH " + pattern + " RETURN count(*)"))
                        .as(pattern)
                        .containsExactly(matchCount(pattern, Map.of("injectivity", "none")));
            }
        }
    }

    @Test
    void graphKeysGroupAndSortAsInCypher() {
        DATABASE.query("UNWIND [" + STORABLE + "] AS v CREATE (:V {v: v})");
        // Neo4j holds this list equal to [0.0], but hashes it apart.
        DATABASE.query("MATCH (n:V) WHERE n.v = [0] DELETE n");
        List<Object> sorted = raw("MATCH (n:V) RETURN n.v AS row ORDER BY row", Map.of());
        List<String> differences = new ArrayList<>();
        for (int i = 1; i < sorted.size(); i++) {
            if (Values.sortOrder(sorted.get(i - 1), sorted.get(i)) > 0) {
                differences.add(Values.describe(sorted.get(i - 1)) + " before " + Values.describe(sorted.get(i)));
            }
        }
        for (Object group : raw("MATCH (n:V) WITH n.v AS key, collect(n.v) AS row RETURN row", Map.of())) {
            List<?> members = (List<?>) group;
            Object key = Values.groupingKey(members.get(0));
            if (sorted.stream()
                            .filter(v -> Objects.equals(Values.groupingKey(v), key))
                            .count()
                    != members.size()) {
                differences.add("group " + Values.normalise(members));
            }
        }
        assertThat(differences).isEmpty();
    }

    private static List<Object> raw(String query, Map<String, Object> parameters) {
        return DATABASE.service()
                .executeTransactionally(
                        query,
                        parameters,
                        result -> result.columnAs("row").stream().toList());
    }
}

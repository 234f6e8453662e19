package dev.neo4jsip.neo4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.neo4jsip.database.DatabaseException;
import dev.neo4jsip.pattern.Injectivity;
import dev.neo4jsip.pattern.condition.Failure;
import dev.neo4jsip.pattern.condition.Operator;
import dev.neo4jsip.pattern.values.Span;
import dev.neo4jsip.pattern.values.Values;
import dev.neo4jsip.solver.Algorithm;
import dev.neo4jsip.testing.Neo4jTest;
import dev.neo4jsip.testing.RandomCases;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Conditions against Neo4j's own evaluation of the same text. */
class WhereTest extends Neo4jTest {
    private static final List<String> VALUES = List.of(
            "null",
            "true",
            "false",
            "0",
            "1",
            "-7",
            "1.0",
            "0.5",
            "0.0/0.0",
            "9007199254740993",
            "9007199254740992.0",
            "9223372036854775807",
            "''",
            "'a'",
            "'ab'",
            "'\\uFFFD'",
            "'\\uD83D\\uDE00'",
            "[]",
            "[1]",
            "[1.0, 2]",
            "[1, null]",
            "['a']",
            "date('2024-01-31')",
            "date('2024-03-01')",
            "localtime('10:00')",
            "time('10:00+01:00')",
            "time('09:00Z')",
            "localdatetime('2024-01-31T10:00')",
            "datetime('2024-03-30T10:00+01:00')",
            "datetime('2024-03-30T09:00Z')",
            "datetime('2024-03-30T10:00[Europe/Berlin]')",
            "duration('P1M1D')",
            "duration('PT36H0.5S')",
            "duration('-PT1.5S')",
            "point({x: 1, y: 2})",
            "point({x: 2, y: 3})");
    private static final List<String> STORABLE = List.of(
            "null",
            "1",
            "2",
            "1.0",
            "2.5",
            "'a'",
            "'ab'",
            "true",
            "[1, 2]",
            "[1.0]",
            "date('2024-01-31')",
            "date('2024-03-01')");

    @ParameterizedTest
    @CsvSource({
        "EQUAL, =",
        "LESS, <",
        "AT_MOST, <=",
        "STARTS_WITH, STARTS WITH",
        "ENDS_WITH, ENDS WITH",
        "CONTAINS, CONTAINS",
        "PLUS, +",
        "MINUS, -",
        "TIMES, *",
        "DIVIDE, /",
        "REMAINDER, %",
        "POWER, ^",
        "IN, IN",
        "AND, AND",
        "OR, OR",
        "XOR, XOR"
    })
    void everyOperatorAgreesOnEveryPairOfValues(Operator operator, String symbol) {
        List<?> values =
                (List<?>) column("RETURN [" + String.join(", ", VALUES) + "]").get(0);
        String cypher = "RETURN $holder.pair[0] " + symbol + " $holder.pair[1]";
        SoftAssertions softly = new SoftAssertions();
        for (Object a : values) {
            for (Object b : values) {
                Object ours = operator.apply(Values.normalise(a), Values.normalise(b));
                Object theirs;
                try {
                    theirs = Values.normalise(column(cypher, Map.of("holder", Map.of("pair", Arrays.asList(a, b))))
                            .get(0));
                } catch (DatabaseException e) {
                    theirs = "error";
                }
                if (!mayDiffer(operator, Values.normalise(a), Values.normalise(b), theirs)
                        && !mayDiffer(operator, Values.normalise(b), Values.normalise(a), theirs)) {
                    softly.assertThat(ours instanceof Failure ? "error" : ours)
                            .as("%s %s %s", a, symbol, b)
                            .isEqualTo(theirs);
                }
            }
        }
        softly.assertAll();
    }

    /** The differences that docs/matching.md lists, and durations of millions of years. */
    private static boolean mayDiffer(Operator operator, Object a, Object b, Object theirs) {
        boolean needsNoSecondOperand = "error".equals(theirs)
                && Boolean.valueOf(operator == Operator.OR).equals(Operator.asTruth(a))
                && (operator == Operator.AND || operator == Operator.OR);
        boolean scalesWildly = a instanceof Span && b instanceof Double factor && !(Math.abs(factor) < 1e15);
        return needsNoSecondOperand || scalesWildly;
    }

    @Test
    void randomPatternsAgreeWithMatchPlusInequalities() {
        long rows = 0;
        for (long seed = 0; seed < 3; seed++) {
            RandomCases cases = new RandomCases(seed);
            emptyTheDatabase();
            DATABASE.query(randomGraph(cases));
            DATABASE.query(
                    "CALL sip.snapshot.create('s', {nodeProperties: ['x', 'n'], relationshipProperties: ['x', 'n']})");
            for (int i = 0; i < 25; i++) {
                rows += compare(cases);
            }
        }
        assertThat(rows).isGreaterThan(300);
    }

    private static int compare(RandomCases cases) {
        String shape = cases.pick(List.of(
                "(a)-[r]->(b)-[s]-(c)",
                "(a:A|B)-[r:R]->(b)<-[s:R|S]-(c:!B)",
                "(a)-[r]-(b), (a)-[s]->(b), (c)",
                "(a)-[r]->(b)-[s]->(c)--(a)"));
        String condition = condition(cases, 2);
        String ids = " RETURN DISTINCT [a.id, b.id, c.id] AS ids ORDER BY ids";
        List<Object> expected =
                column("MATCH " + shape + " WHERE (" + condition + ") AND a <> b AND b <> c AND a <> c" + ids);
        for (Algorithm algorithm : RandomCases.algorithmsFor(false, Injectivity.INJECTIVE)) {
            Map<String, Object> config = new HashMap<>(Map.of("algorithm", algorithm.key()));
            config.put("snapshot", cases.chance(0.5) ? "s" : null);
            Map<String, Object> parameters = Map.of("p", shape + " WHERE " + condition, "config", config);
            assertThat(column(
                            "CALL sip.match($p, $config) YIELD nodes RETURN [nodes.a.id, nodes.b.id, nodes.c.id] AS ids ORDER BY ids",
                            parameters))
                    .as("%s", parameters)
                    .isEqualTo(expected);
            assertThat(column("CALL sip.count($p, $config) YIELD count RETURN count", parameters))
                    .containsExactly((long) expected.size());
        }
        return expected.size();
    }

    private static String randomGraph(RandomCases cases) {
        List<String> parts = new ArrayList<>();
        for (int v = 0; v < 8; v++) {
            parts.add("(v" + v + cases.pick(List.of("", ":A", ":B", ":A:B")) + " {id: " + v + ", " + properties(cases)
                    + "})");
        }
        for (int e = 0; e < 40; e++) {
            parts.add("(v" + cases.random.nextInt(8) + ")-[:" + cases.pick(List.of("R", "S")) + " {" + properties(cases)
                    + "}]->(v" + cases.random.nextInt(8) + ")");
        }
        return "CREATE " + String.join(", ", parts);
    }

    private static String properties(RandomCases cases) {
        return "x: " + cases.pick(STORABLE) + ", n: " + cases.pick(List.of("null", "1", "2", "3", "4"));
    }

    private static String condition(RandomCases cases, int depth) {
        if (depth > 0 && cases.chance(0.6)) {
            return (cases.chance(0.2) ? "NOT (" : "(") + condition(cases, depth - 1)
                    + cases.pick(List.of(" AND ", " AND ", " OR ", " XOR ")) + condition(cases, depth - 1) + ")";
        }
        List<String> variables = List.of("a", "b", "c", "r", "s");
        String one = cases.pick(variables);
        String other = cases.pick(variables);
        String comparison = cases.pick(List.of(" = ", " <> ", " < ", " <= ", " > ", " >= "));
        return cases.pick(List.of(
                one + ".x" + comparison + other + ".x",
                one + ".n" + comparison + other + ".n",
                one + ".x" + comparison + cases.pick(STORABLE),
                one + ".n * 2 - 1.5" + comparison + other + ".n % 3 + 1",
                one + ".x IN [1, 'a', " + other + ".x]",
                one + cases.pick(List.of(".x IS NULL", ".x IS NOT NULL", ".x STARTS WITH 'a'", ".x CONTAINS 'b'")),
                cases.pick(List.of("a:A", "b:A&!B", "r:R", "s:R|S")),
                cases.pick(List.of("NOT (a)-[:S]->(c)", "(c)--(a)", "NOT (b)<-[:R]-(c)", "(a)-->(a)"))));
    }

    @Test
    void aConditionChoosesAmongParallelRelationships() {
        DATABASE.query("""
                CREATE (a:A), (b), (c), (d)
                FOREACH (t IN range(1, 200) | CREATE (a)-[:R {t: 201 - t}]->(b), (b)-[:R {t: t}]->(c))
                CREATE (c)-[:R {t: 3}]->(d)""");
        assertThat(column("""
                CALL sip.match('(:A)-[x]->()-[y WHERE x.t < y.t]->()-[z]->() WHERE y.t < z.t') YIELD relationships AS r
                RETURN [r.x.t, r.y.t, r.z.t]""")).containsExactly(List.of(1L, 2L, 3L));
    }

    @Test
    void anErrorIsRaisedOnlyIfAMatchDependsOnIt() {
        DATABASE.query("CREATE ({x: 0}), ({x: 2})-[:R]->(c)<-[:R]-({x: 1})");
        assertThat(matchCount("(a)-->() WHERE 2 / a.x = 1", Map.of())).isEqualTo(1);
        assertThatThrownBy(() -> rows("CALL sip.count('(a)-->()<--() WHERE 2 / (a.x - 1) > 0')"))
                .hasMessageContaining("The condition on [a] has no value for a match: cannot compute 2 / 0");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            (a) WHERE sise(a.x) > 1          ; did you mean size()? ; 11
            (a) WHERE a.x =~ '('             ; is not a regular expression ; 15
            (a) WHERE rand() < 0.5           ; rand() is not supported in a pattern: it is random ; 11
            (a) WHERE max(a.x) > 1           ; it aggregates rows ; 11
            (a) WHERE apoc.text.clean(a.x)   ; apoc.text.clean() is not supported ; 11
            (a) WHERE 'x' IN keys(a)         ; keys() is not supported on a node ; 18
            (a) WHERE left(a.x) = ''         ; left() takes 2 arguments ; 11
            (a) WHERE b.x = 1                ; The pattern has no variable 'b' ; 11
            (a) WHERE 1 / 0 = a.x            ; This has no value ; 13
            """)
    void whatIsUnsupportedIsRefusedByNameAndPosition(String pattern, String cause, int column) {
        assertThatThrownBy(() -> matchCount(pattern, Map.of()))
                .hasMessageContainingAll(cause, "column " + column + ")");
    }
}

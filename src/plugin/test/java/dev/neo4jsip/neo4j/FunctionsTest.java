package dev.neo4jsip.neo4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.condition.Callee;
import dev.neo4jsip.pattern.condition.Expression;
import dev.neo4jsip.pattern.condition.Failure;
import dev.neo4jsip.pattern.function.Functions;
import dev.neo4jsip.pattern.text.PatternText;
import dev.neo4jsip.pattern.values.Values;
import dev.neo4jsip.testing.Neo4jTest;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.neo4j.graphdb.QueryExecutionException;

/** Functions, loops and CASE against Neo4j's own evaluation. */
class FunctionsTest extends Neo4jTest {
    private static final List<Object> VALUES = Arrays.asList(
            null,
            true,
            0L,
            2L,
            -3L,
            2.5,
            -2.5,
            1.255,
            Double.NaN,
            "",
            "a",
            " a,b\uD83D\uDE00a ",
            ",",
            "1.9",
            " TRUE",
            "HALF_EVEN",
            List.of(),
            Arrays.asList(1L, null, "2", 2.5),
            List.of("a", ","),
            Map.of("k", 1L));
    private static final String FUNCTIONS = """
            toLower trim btrim ltrim char_length normalize replace split left right substring abs sign isNaN round
            atan2 ceil cot haversin size isEmpty head last tail reverse range keys nullIf toBoolean toInteger toFloat
            toString toIntegerOrNull toFloatOrNull toBooleanList toIntegerList toStringList""";

    @Test
    void functionsAgreeOnSeededValues() {
        Functions functions = new Functions(ZoneOffset.UTC);
        List<String> differences = new ArrayList<>();
        Random random = new Random(15);
        for (String name : FUNCTIONS.split("\\s+", -1)) {
            Functions.Entry entry = functions.find(name);
            for (int count = entry.least(); count <= (name.equals("normalize") ? 1 : entry.most()); count++) {
                String query = IntStream.range(0, count)
                        .mapToObj(i -> "$holder.values[" + i + "]")
                        .collect(Collectors.joining(", ", "RETURN " + name + "(", ") AS v"));
                int failures = 0;
                for (int i = 0; i < (count == 1 ? VALUES.size() : 25); i++) {
                    List<Object> arguments = new ArrayList<>();
                    Object ours = null;
                    // Most tuples are of the wrong types, so only the first few of those are kept.
                    for (int draw = 0;
                            draw == 0
                                    || (count > 1
                                            && draw < 500
                                            && failures > 5
                                            && (ours == null || ours instanceof Failure));
                            draw++) {
                        arguments.clear();
                        for (int k = 0; k < count; k++) {
                            arguments.add(VALUES.get(count == 1 ? i : random.nextInt(VALUES.size())));
                        }
                        ours = ((Callee.Pure) entry.callee()).apply(arguments, units -> {});
                    }
                    failures += ours == null || ours instanceof Failure ? 1 : 0;
                    Object theirs = evaluate(query, arguments);
                    if (!Objects.equals(ours instanceof Failure ? "error" : ours, theirs)) {
                        differences.add(name + arguments + " is " + theirs + ", not " + ours);
                    }
                }
            }
        }
        assertThat(String.join("\n", differences)).isEmpty();
    }

    private static Object evaluate(String query, List<Object> arguments) {
        try {
            return DATABASE.service()
                    .executeTransactionally(
                            query,
                            Map.of("holder", Map.of("values", arguments)),
                            result -> Values.normalise(result.next().get("v")));
        } catch (QueryExecutionException | IndexOutOfBoundsException e) {
            return "error";
        }
    }

    @Test
    void conditionsAgreeWithMatch() {
        DATABASE.query("""
                UNWIND range(0, 7) AS i
                CREATE (n:V {i: i, x: [1, 2.5, 'ab', null, true, 'Ba', 2, date('2024-05-01')][i], l: [[1, 2], [], null, [3]][i % 4]})
                FOREACH (once IN CASE WHEN i % 3 = 0 THEN [1] ELSE [] END | SET n:W)""");
        DATABASE.query("""
                MATCH (a), (b) WHERE (a.i * 5 + b.i * 3) % 7 < 3 AND a <> b
                CREATE (a)-[:R {t: (a.i + b.i) % 4}]->(b) FOREACH (k IN range(1, a.i % 2) | CREATE (a)-[:S {t: b.i}]->(b))""");
        List<String> differences = new ArrayList<>();
        for (String condition : """
                a < b AND (id(r) + id(b)) % 3 > 0
                elementId(a) = elementId(startNode(r)) AND endNode(r).i > 2
                'W' IN labels(a) XOR type(r) = 'S'
                single(n IN nodes(p) WHERE n:W)
                size([n IN nodes(p) WHERE n:W | n.i]) = length(p)
                NOT any(v IN a.l WHERE v > b.x)
                NOT single(v IN [a.x, b.x, 2] WHERE v > 1)
                none(k IN ['x', 'l'] WHERE a[k] IS NULL)
                reduce(s = 0, n IN nodes(p) | s + n.i) > 3 * r.t
                reduce(m = {n: a}, v IN b.l | {n: b}).n.i > 3
                CASE a.i % 3 WHEN 0, 1 THEN b.i WHEN > 1 THEN r.t END > 2
                CASE a.x WHEN IS NULL THEN true WHEN IS TYPED STRING THEN b.i > 3 ELSE false END
                CASE WHEN a.i = 0 THEN 0 ELSE 6 / a.i END > coalesce(b.l[-1], b['i'])
                a.l[1..] || b.l[..-1] = [2]
                a.x =~ '(?i)^[]a(]b$|b(\\\\p{L}{1})'
                a.x IS :: INTEGER | STRING OR b.l IS NOT :: LIST<INTEGER NOT NULL> NOT NULL
                trim(LEADING 'a' FROM toString(a.x)) = 'b'
                CASE WHEN a.x IS :: DATE NOT NULL THEN datetime({date: a.x}).month END = 5
                any(n IN [a, b] WHERE n:W AND n.i > 0)""".lines().toList()) {
            String pattern = "p = (a:V)-[r]-(b:V) WHERE " + condition;
            Object expected = column("MATCH " + pattern + " RETURN count(DISTINCT [a, b])")
                    .get(0);
            Object found = matchCount(pattern, Map.of());
            if (!expected.equals(found) || expected.equals(0L)) {
                differences.add(condition + " has " + expected + ", not " + found);
            }
        }
        assertThat(differences).isEmpty();
        String ordered = "(a:V)--(b:V) WHERE abs(a.i) < abs(b.i)";
        assertThat(matchCount(ordered, Map.of("unique", true))).isPositive().isEqualTo(matchCount(ordered, Map.of()));
        Object id = column("MATCH (n {i: 3}) RETURN elementId(n)").get(0);
        assertThat(matchCount("(a:W) WHERE elementId(a) = '" + id + "'", Map.of()))
                .isEqualTo(1);
    }

    @Test
    void loopsOverAPathBecomePlainConditions() {
        Pattern pattern = PatternText.parse("""
                p = (a)-[rs*3]->(b) WHERE all(i IN range(0, size(rs) - 2) WHERE rs[i].at < rs[i + 1].at)
                AND all(n IN nodes(p) WHERE n:A) AND last(rs).at - head(rs).at <= 900""");
        assertThat(pattern.conditions()).hasSize(3);
        assertThat(pattern.conditions().stream().flatMap(Expression::parts))
                .noneMatch(part -> part instanceof Expression.Call || part instanceof Expression.Iteration);
    }

    @Test
    void endlessConditionsEnd() {
        DATABASE.query("CREATE ({s: '" + "a".repeat(60) + "', n: 100000})");
        for (String condition : List.of(
                "a.s =~ '(.*a){30}b'",
                "a.s =~ '" + "(|)".repeat(60) + "(?!)'",
                "all(x IN range(1, a.n) WHERE all(y IN range(1, a.n) WHERE x + y > 0))")) {
            assertThat(column(
                            "CALL sip.count($p, {timeoutMs: 100}) YIELD complete RETURN complete",
                            Map.of("p", "(a) WHERE " + condition)))
                    .containsExactly(false);
        }
        assertThatThrownBy(() -> PatternText.parse("(a) WHERE '" + "a".repeat(60) + "' =~ '(.*a){30}b'"))
                .hasMessageContaining("steps to work out");
        assertThatThrownBy(() -> matchCount("(a) WHERE reduce(l = [], x IN range(1, a.n) | [l]) = []", Map.of()))
                .hasMessageContaining("levels deep");
    }
}

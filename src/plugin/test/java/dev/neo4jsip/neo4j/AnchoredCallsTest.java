package dev.neo4jsip.neo4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.neo4jsip.testing.Neo4jTest;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Calls that start from given elements. */
class AnchoredCallsTest extends Neo4jTest {
    private static final String RING = "(a:P)-[r:T]->(b)-[s:T]->(c)-[t:T]->(a)";

    @BeforeEach
    void storeRings() {
        DATABASE.query("CREATE INDEX anchored IF NOT EXISTS FOR (p:P) ON p.i");
        DATABASE.query("CALL db.awaitIndexes()");
        DATABASE.query(
                "UNWIND range(0, 39) AS i CREATE (p:P {i: i}) WITH collect(p) AS all UNWIND all AS p UNWIND [1, 2, 2, 37, 36] AS step WITH p, all[(p.i + step) % 40] AS q CREATE (p)-[:T {t: p.i % 3}]->(q)");
    }

    @AfterEach
    void dropTheIndex() {
        DATABASE.query("DROP INDEX anchored");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
bind: {r: e}                        |              | r = e
bind: {r: elementId(e)}             |              | r = e
bind: {s: [e, null], a: elementId(y)} |            | s = e AND a = y
containing: e                       |              | e IN [r, s, t]
containing: [elementId(e), y]       |              | e IN [r, s, t] OR y IN [a, b, c]
containing: null                    |              | false
params: {e: e}                      | WHERE s = $e | s = e
params: {n: [x, y], k: x.i % 3}     | WHERE a IN $n AND t.t <= $k | a IN [x, y] AND t.t <= x.i % 3
params: {i: x.i}                    | WHERE a.i = $i AND NOT EXISTS { (b)-[{t: 0}]->(c) } | a = x AND NOT EXISTS { (b)-[{t: 0}]->(c) }
""")
    void everySourceGivesTheRowsOfMatchInOneOrder(String keys, @Nullable String where, String condition) {
        String pattern = RING + " " + Objects.toString(where, "");
        String start = "MATCH (x:P)-[e:T]->(), (y:P {i: (x.i + 3) % 40}) WHERE x.i < 9 ";
        String row = "[elementId(e), elementId(%s), elementId(%s), elementId(%s)]";
        String call = start + "CALL sip.match($p, {parallel: 'each', cache: $cache, " + keys
                + "}) YIELD relationships AS m RETURN " + row.formatted("m.r", "m.s", "m.t");
        for (int round = 0; round < 3; round++) {
            List<Object> fromTheStore = column(call, Map.of("p", pattern, "cache", false));
            assertThat(fromTheStore)
                    .containsExactlyInAnyOrderElementsOf(column(start + "MATCH " + RING + " WHERE " + condition
                            + " RETURN " + row.formatted("r", "s", "t")));
            assertThat(fromTheStore.isEmpty()).isEqualTo(condition.equals("false"));
            assertThat(column(call, Map.of("p", pattern, "cache", true))).isEqualTo(fromTheStore);
            for (String total : List.of(
                    "sip.count($p, {parallel: 'each', %s}) YIELD count RETURN sum(count)",
                    "sip.query('MATCH ' + $p + ' RETURN count(*) AS n', {%s}) YIELD row RETURN sum(row.n)")) {
                assertThat(column(start + "CALL " + total.formatted(keys), Map.of("p", pattern)))
                        .containsExactly((long) fromTheStore.size());
            }
            DATABASE.query("CALL sip.count('({i: 1})-[{t: 1}]->()')");
            DATABASE.query(
                    "MATCH (a:P {i: $i})-[r]->(b) WITH a, r, b LIMIT 1 DELETE r CREATE (a)-[:T {t: 0}]->(b), (b)-[:T {t: 1}]->(a)",
                    Map.of("i", round));
        }
    }

    @Test
    void aNodeWithinAPathOfAFixedLengthCanBeBound() {
        assertThat(
                        column(
                                "MATCH (x:P {i: 5}) CALL sip.match('(a)-[*2]->(b)', {bind: {_n1: x}}) YIELD nodes RETURN count(*)"))
                .isEqualTo(column("MATCH (a)-->(:P {i: 5})-->(b) WHERE a <> b RETURN count(DISTINCT [a, b])"));
    }

    @Test
    void aValueOfTheWrongKindIsRefused() {
        assertThatThrownBy(() -> column("CALL sip.count($p, {containing: 7})", Map.of("p", RING)))
                .hasMessageContaining("'containing' must be a node, a relationship, an element id");
        assertThatThrownBy(() -> column(
                        "MATCH (n) CALL sip.count($p, {bind: {r: n}}) YIELD count RETURN count", Map.of("p", RING)))
                .hasMessageContainingAll("'r'", "relationship");
    }
}

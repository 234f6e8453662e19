package dev.neo4jsip.neo4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.neo4jsip.database.Database.Table;
import dev.neo4jsip.testing.Neo4jTest;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What seeded queries do not reach: edge cases of values, errors, scopes and the other procedures' new modes. */
class QueryTest extends Neo4jTest {
    private static final String PAYMENTS =
            "CREATE (a:A {i: 1})-[:T {n: 10, t: 1}]->(b:A {i: 2})-[:T {n: 7, t: 4}]->(c:A {i: 3}), (a)-[:T {n: 5, t: 2}]->(b), (a)-[:T {n: 1, t: 9}]->(b)";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[]",
                "[null, null]",
                "[1, 1.0, 2]",
                "[0.5, 2, -1]",
                "[9223372036854775807, 1]",
                "[-9223372036854775807, -9]",
                "[1, 0.0 / 0]",
                "[1.0 / 0, -1.0 / 0]",
                "[duration('P1D'), duration('PT3H')]"
            })
    void sumsAreThoseOfNeo4j(String values) {
        store(values);
        assertSameRows(
                "MATCH (n:V) RETURN sum(n.v) AS sum, avg(n.v) AS mean, count(n.v) AS count, count(DISTINCT n.v) AS kinds");
    }

    @Test
    void valuesOfEveryTypeAreOrderedAndReturnedAsNeo4jDoes() {
        store(
                "[1, 2.5, 'a', true, [1, 2], ['x'], date('2020-01-01'), datetime('2020-01-01T00:00Z'), localtime('10:00'), duration('P1M2DT3.5S'), point({x: 1, y: 2}), point({latitude: 1, longitude: 2, height: 3}), null]");
        assertSameRows("MATCH (n:V) RETURN n.v ORDER BY n.v");
        assertSameRows("MATCH (n:V) RETURN min(n.v), max( n.v ) /* as written */, count(DISTINCT {key: n.v})");
        assertSameRows(
                "MATCH (n:V) WITH n.v AS v, n WHERE v IS NOT NULL RETURN v, [n] AS list ORDER BY list DESC SKIP 2 LIMIT 3;");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "MATCH (a)-[x]->(b) RETURN a.i, sum(x.n) * 2 + a.i AS total ORDER BY sum(x.n) * 2 + a.i DESC",
                "MATCH (a)-[x]->(b) WITH a AS payer, max(x.t) AS t WHERE EXISTS { (payer)-[y]->() WHERE y.t < t } RETURN payer.i, t",
                "MATCH ()-[x]->() WITH endNode(x) AS b, x WHERE (b)-->() RETURN x.n ORDER BY x.t DESC",
                "MATCH ()-[x {t: 1}]->() MATCH (a)-[x]-(b) RETURN a.i, b.i ORDER BY a.i",
                "MATCH (a)-[x]->() WITH DISTINCT a WHERE a.i > 0 RETURN * ORDER BY a.i",
                "MATCH (a) WITH collect(a.i) AS all RETURN reduce(sum = 0, i IN all | sum + i) AS sum",
                "MATCH (a)-[x]->() RETURN CASE count(*) WHEN 4 THEN 'four' END AS word",
                "MATCH (a:None) RETURN count(*), sum(a.i), collect(a), min(a.i), COUNT { (:A) } AS others",
                "MATCH p = (a {i: 1})-[*2]->() RETURN p, [n IN nodes(p) | n.i] AS ids ORDER BY relationships(p)[0].t"
            })
    void scopesAndNamesAreThoseOfNeo4j(String text) {
        rows(PAYMENTS);
        assertSameRows(text);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        UNWIND [1] AS x MATCH (a) RETURN a       | {}                     | UNWIND is not supported here | column 1
        MATCH (a) WITH a WITH a RETURN a         | {}                     | after the call               | column 18
        MATCH (a) WITH a ORDER BY a.i RETURN a   | {}                     | ORDER BY is not supported    | column 18
        MATCH (a) RETURN a UNION MATCH (a) RETURN a | {}                  | UNION is not supported       | column 20
        MATCH (a)                                | {}                     | Expected RETURN              | column 10
        MATCH (a)-->(b) WITH a RETURN b          | {}                     | WITH does not pass it on     | column 31
        MATCH (a) RETURN z                       | {}                     | no variable 'z'              | column 18
        MATCH (a)-->(b) RETURN a.i + count(b)    | {}                     | a column of its own          | column 24
        MATCH (a) RETURN stDev(a.i)              | {}                     | the aggregates are count     | column 18
        MATCH (a) RETURN sum(count(a))           | {}                     | it aggregates rows           | column 22
        MATCH (a) RETURN a LIMIT -1              | {}                     | not negative                 | column 26
        MATCH (a) RETURN sum(labels(a))          | {}                     | takes numbers or durations   | [A]
        MATCH (a) WHERE 1 / (a.i - 2) = 1 RETURN count(*) | {}            | has no value for a match     | 1 / 0
        MATCH (a) RETURN a                       | {parallel: 'all'}      | no meaning in a query        | collect
        MATCH (a)-[*]->() RETURN a               | {injectivity: 'none'}  | needs an upper bound         | TRAIL
        MATCH (a) RETURN a                       | {limitPerGraph: 1}     | does not apply to sip.query  | sip.match
        MATCH (a) OPTIONAL MATCH (a)-->() RETURN a | {induced: true}      | no meaning with OPTIONAL     | after the call
        """)
    void refusalsNameTheirCauseAndPlace(String text, String config, String cause, String detail) {
        rows(PAYMENTS);
        assertThatThrownBy(() -> column("CALL sip.query($text, " + config + ")", Map.of("text", text)))
                .hasMessageContainingAll(cause, detail);
    }

    @Test
    void anErrorThatNoMatchDependsOnIsNotRaised() {
        rows(PAYMENTS);
        assertThat(query("MATCH (a)-->()-->() WHERE 2 / (a.i - 2) < 0 RETURN count(*) AS n", "{}"))
                .containsExactly(Map.of("n", 3L));
    }

    @Test
    void rulesScopesAndBindingsApply() {
        rows(PAYMENTS + ", (:A {g: 1})-[:T {n: 100}]->(:A {g: 1})-[:T {n: 1000}]->(:A {g: 2})");
        String sum = "MATCH (a)-[x]-(b) RETURN sum(x.n) AS n";
        assertThat(query(sum, "{graphProperty: 'g'}")).containsExactly(Map.of("n", 200L));
        assertThat(query("MATCH (a), (b) RETURN count(*) AS n", "{graphProperty: 'g'}"))
                .containsExactly(Map.of("n", 5L));
        assertThat(query(sum, "{injectivity: 'injective', unique: true}")).containsExactly(Map.of("n", 1123L));
        assertThat(query("MATCH (a {i: 1})-->(b) RETURN count(*) AS n", "{parallel: 'one'}"))
                .containsExactly(Map.of("n", 1L));
        assertThat(query("MATCH (a) RETURN a.i AS n ORDER BY n", "{limit: 1}")).containsExactly(Map.of("n", 1L));
        assertThat(
                        column(
                                "MATCH (b {i: 2}) CALL sip.query('MATCH (a)-[x]->(b) WHERE x.t < $t RETURN sum(x.n) AS n', {bind: {b: b}, params: {t: 3}}) YIELD row RETURN row.n"))
                .containsExactly(15L);
    }

    @Test
    void aNodeWithTwoOwnersIsOneGroup() {
        rows("CREATE (:O)-[:HAS]->(m:M)<-[:HAS]-(:O)-[:HAS]->(:M)");
        assertThat(query(
                        "MATCH (m:M) WITH m, count(*) AS owners RETURN collect(owners) AS n",
                        "{graphRelationship: 'HAS'}"))
                .containsExactly(Map.of("n", List.of(1L, 2L)));
    }

    @Test
    void rowsShowEachChoiceOrAllOfThem() {
        rows(PAYMENTS);
        String chain =
                "CALL sip.match('(a)-[x]->()-[y]->() WHERE x.t < y.t', {parallel: $parallel}) YIELD relationships AS r ";
        assertThat(column(chain + "RETURN r.x.n ORDER BY r.x.n", Map.of("parallel", "each")))
                .containsExactly(5L, 10L);
        assertThat(column(chain + "RETURN [x IN r.x + r.y | x.n]", Map.of("parallel", "all")))
                .containsExactly(List.of(10L, 5L, 7L));
        assertThat(
                        column(
                                "CALL sip.match('()-[e*2..]->()', {parallel: 'all'}) YIELD relationships AS r RETURN [hop IN r.e | size(hop)]"))
                .containsExactly(List.of(3L, 1L));
        assertThat(
                        rows(
                                "CALL sip.countPerNode('()-[x]->()-[y]->()', {variable: 'y', parallel: 'each'}) YIELD node, relationship, count RETURN node IS NULL, relationship.n, count"))
                .containsExactly(List.of(true, 7L, 3L));
    }

    @Test
    void anOptionalPartThatFindsNothingIsNullAndObeysTheInjectivity() {
        rows(PAYMENTS);
        String call =
                "CALL sip.match('(a {i: 1})-->(b) OPTIONAL MATCH p = (b)<-[e*]-(c)', {injectivity: $rule}) YIELD nodes, relationships, paths RETURN [nodes.c.i, size(relationships.e), length(paths.p)]";
        assertThat(column(call, Map.of("rule", "injective"))).containsExactly(Arrays.asList(null, null, null));
        assertThat(column(call, Map.of("rule", "relationships"))).containsExactly(List.of(1L, 1L, 1L));
    }

    @Test
    void aStaleSnapshotKeepsOnlyTheChoicesThatStillHold() {
        rows(PAYMENTS);
        rows("CALL sip.snapshot.create('s', {relationshipProperties: ['t']})");
        rows("MATCH ()-[x {t: 1}]->() SET x.t = 8");
        String call =
                "CALL sip.match('(a)-[x*]->(b) WHERE size(x) = 2 AND x[0].t < x[1].t', {snapshot: 's', parallel: $parallel}) YIELD relationships AS r UNWIND r.x[0] AS x RETURN x.n";
        assertThat(column(call, Map.of("parallel", "each"))).containsExactly(5L);
        assertThat(column(call, Map.of("parallel", "all"))).containsExactly(5L);
    }

    private static void store(String values) {
        rows("UNWIND " + values + " AS v CREATE (:V {v: v})");
    }

    private static List<Object> query(String text, String config) {
        return column("CALL sip.query($text, " + config + ")", Map.of("text", text));
    }

    private static void assertSameRows(String text) {
        Table expected = DATABASE.query(text);
        assertThat(query(text, "{}"))
                .as(text)
                .map(row -> expected.columns().stream()
                        .<Object>map(((Map<?, ?>) row)::get)
                        .toList())
                .isEqualTo(expected.rows());
    }
}

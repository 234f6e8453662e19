package dev.neo4jsip.neo4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.neo4jsip.testing.Neo4jTest;
import dev.neo4jsip.testing.PlainGraph;
import dev.neo4jsip.testing.Shapes;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neo4j.driver.Driver;
import org.neo4j.driver.GraphDatabase;
import org.neo4j.driver.Record;
import org.neo4j.driver.Session;
import org.neo4j.graphdb.Transaction;

class ProceduresTest extends Neo4jTest {
    private static final String MOLECULES = """
            CREATE (:C {m: 2})-[:BOND]->(:O {m: 2}), (:C {m: 1})-[:BOND]->(:O {m: 1.0}), (:N {m: 3}),
                   (:C {m: 4})-[:BOND]->(:O {m: 5}), (:C)-[:BOND]->(:O)""";

    @Test
    void aMatchOverBoltCarriesItsNodesAndRelationships() {
        DATABASE.query("CREATE (:A {name: 'x'})-[:R {w: 1}]->(:B {name: 'y'})");
        try (Driver driver = GraphDatabase.driver(DATABASE.boltUri());
                Session session = driver.session()) {
            Record row = session.run("CALL sip.match($p)", Map.of("p", "(a:A)-[r]->(:B)"))
                    .single();
            assertThat(row.keys()).containsExactly("graph", "nodes", "relationships", "paths");
            assertThat(row.get("graph").isNull()).isTrue();
            assertThat(row.get("nodes").get("a").asNode().get("name").asString())
                    .isEqualTo("x");
            assertThat(row.get("nodes").get("_n1").asNode().get("name").asString())
                    .isEqualTo("y");
            assertThat(row.get("relationships")
                            .get("r")
                            .asRelationship()
                            .get("w")
                            .asLong())
                    .isEqualTo(1);
        }
    }

    @Test
    void aCollectionIsSplitByItsKeyAndSearchedInKeyOrder() {
        DATABASE.query(MOLECULES);
        assertThat(rows("CALL sip.search('(:C)--(:O)', {graphProperty: 'm'})"))
                .containsExactly(List.of(1L, "FOUND"), List.of(2L, "FOUND"));
        assertThat(column("CALL sip.search('(:C)--(:O)', {graphProperty: 'm', graphs: [2.0, 9]})"))
                .containsExactly(2L);
        assertThat(matchCount("(:C)--(:O)", Map.of())).isEqualTo(4);
    }

    @Test
    void countsPerGraphIncludeGraphsWithoutThePatternsLabels() {
        DATABASE.query(MOLECULES);
        assertThat(column("""
                CALL sip.count('(:C)--(:O)', {graphProperty: 'm', perGraph: true}) YIELD graph, count
                RETURN toInteger(graph) + ':' + count""")).containsExactly("1:1", "2:1", "3:0", "4:0", "5:0");
    }

    @Test
    void aCountHasItsColumns() {
        DATABASE.query(MOLECULES);
        List<Object> row =
                rows("CALL sip.count('(:C)--(:O)', {graphProperty: 'm'})").get(0);
        assertThat(row.subList(0, 4)).isEqualTo(Arrays.asList(null, 2L, "2", true));
        assertThat(((Map<?, ?>) row.get(4)).keySet().toString())
                .isEqualTo("[compileMs, failures, readMs, searchMs, searchNodes, source]");
    }

    @Test
    void theScopeHidesNodesAndRelationships() {
        DATABASE.query("CREATE (a:In)-[:R]->(b:In:Other), (b)-[:S]->(a), (a)-[:R]->(:Out)");
        assertThat(matchCount("()-[:R]->()", Map.of("nodeLabels", List.of("In"))))
                .isEqualTo(1);
        assertThat(matchCount("(:In)-[:R]->(:In)", Map.of("induced", true))).isZero();
        assertThat(matchCount("(:In)-[:R]->(:In)", Map.of("induced", true, "relationshipTypes", List.of("R"))))
                .isEqualTo(1);
        assertThat(matchCount("(:Absent)-[:ABSENT]-()", Map.of())).isZero();
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
            1 ; 1.0 ; 1
            9007199254740993 ; 9007199254740992.0 ; 0
            '1' ; 1 ; 0
            1 ; null ; 0
            [1, 2] ; [1.0, 2] ; 1
            date('2024-05-01') ; date({year: 2024, month: 5, day: 1}) ; 1
            duration('PT90M') ; duration('PT1H30M') ; 1
            duration('P1D') ; duration('PT24H') ; 0
            point({x: 1, y: 2}) ; point({x: 1.0, y: 2.0}) ; 1
            """)
    void inlinePropertiesCompareAsCypherDoes(String stored, String asked, long matches) {
        DATABASE.query("CREATE (n {x: " + stored + "})-[:R {x: " + stored + "}]->(n)");
        assertThat(matchCount("({x: " + asked + "})", Map.of())).isEqualTo(matches);
        assertThat(matchCount("(n)-[{x: " + asked + "}]-(n)", Map.of())).isEqualTo(matches);
    }

    @Test
    void aMapIsAPattern() {
        DATABASE.query("CREATE (:A {x: 1})-[:R]->(:B)<-[:R]-(:A {x: 2})");
        assertThat(column("""
                CALL sip.match({nodes: [{name: 'a', labels: ['A'], properties: {x: 2}}, {name: 'b'}],
                                relationships: [{name: 'r', from: 'a', to: 'b', type: 'R'}]})
                YIELD nodes, relationships RETURN nodes.a.x + type(relationships.r)""")).containsExactly("2R");
    }

    @Test
    void aCallSeesItsOwnTransactionsWrites() {
        try (Transaction transaction = DATABASE.service().beginTx()) {
            transaction.execute("CREATE (:A)-[:R]->(:B)").close();
            assertThat(transaction.execute("CALL sip.match('(:A)-->(:B)')").stream())
                    .hasSize(1);
            assertThat(CompletableFuture.supplyAsync(() -> matchCount("(:A)-->(:B)", Map.of()))
                            .join())
                    .isZero();
        }
    }

    @Test
    void cyphersLimitStopsTheSearch() {
        store(PlainGraph.complete(30), 0);
        assertThat(column(
                        "CALL sip.match($p) YIELD nodes RETURN size(keys(nodes)) LIMIT 1",
                        Map.of("p", "()" + "--()".repeat(24))))
                .containsExactly(25L);
    }

    @Test
    void endingTheTransactionStopsTheSearch() {
        store(Shapes.hardTarget(), 0);
        try (Transaction transaction = DATABASE.service().beginTx()) {
            CompletableFuture.delayedExecutor(1, TimeUnit.SECONDS).execute(transaction::terminate);
            assertThatThrownBy(() -> transaction
                            .execute("CALL sip.count($p)", Map.of("p", Shapes.hardPattern()))
                            .next())
                    .hasMessageContaining("terminated");
        }
    }

    @Test
    void aCutOffNeverLooksLikeNoMatch() {
        store(Shapes.hardTarget(), 0);
        Map<String, Object> hard = Map.of("p", Shapes.hardPattern());
        for (int timeout : List.of(0, 300)) {
            String config = "{timeoutMs: " + timeout + "}";
            assertThatThrownBy(() -> column("CALL sip.match($p, " + config + ")", hard))
                    .hasMessageContaining("timed out");
            assertThatThrownBy(() -> column("CALL sip.search($p, " + config + ")", hard))
                    .hasMessageContaining("timed out");
            assertThat(column("CALL sip.count($p, " + config + ") YIELD complete RETURN complete", hard))
                    .containsExactly(false);
        }
        assertThat(column(
                        "CALL sip.search($p, {graphProperty: 'g', graphTimeoutMs: 50}) YIELD status RETURN status",
                        hard))
                .containsExactly("UNKNOWN");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
            sip.match('(a)', {inducd: true}) ; Unknown key 'inducd' in the config of sip.match. The nearest valid key is 'induced'
            sip.match('(a)', {induced: 'yes'}) ; 'induced' in the config of sip.match must be true or false, but is 'yes'
            sip.match('(a)', {limit: -1}) ; 'limit' in the config of sip.match must be an integer of at least 0, but is -1
            sip.match('(a)', {nodeLabels: [1]}) ; must be a list of strings
            sip.match('(a)', {algorithm: 'pathlab'}) ; the nearest is 'pathlad'
            sip.match('(a)', {graphTimeoutMs: 5}) ; 'graphTimeoutMs' does not apply to sip.match
            sip.match('(a)', {graphs: [1]}) ; 'graphs' picks from a collection
            sip.match('(a)-') ; line 1, column 5
            sip.match('(a {x: date(1)})') ; Cannot evaluate date()
            sip.match('') ; The pattern is empty
            sip.match(7) ; The pattern must be a string or a map, but is 7
            sip.match({nodes: [{name: 'a', label: 'A'}]}) ; Unknown key 'label' in the pattern's nodes[0]. The nearest valid key is 'labels'
            sip.match({nodes: [{name: 'a'}, {name: 'a'}]}) ; The name 'a' in the pattern's nodes[1] is already taken
            sip.match({nodes: [{name: 'a'}], relationships: [{from: 'a', to: 'b'}]}) ; 'to' in the pattern's relationships[0] must be the name of one
            """)
    void badInputGetsAClearError(String call, String message) {
        assertThatThrownBy(() -> rows("CALL " + call)).hasMessageContaining(message);
    }
}

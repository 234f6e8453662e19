package dev.neo4jsip.neo4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.neo4jsip.database.EmbeddedDatabase;
import dev.neo4jsip.testing.Neo4jTest;
import dev.neo4jsip.testing.PlainGraph;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;

class SnapshotTest extends Neo4jTest {
    private static final Map<String, Object> NAMED = Map.of("snapshot", "s");

    @Test
    void isCreatedListedAndDropped() {
        DATABASE.query("CREATE (:A {g: 1})-[:R]->(:B {g: 1}), (:A {g: 2}), (:A)");
        assertThat(rows("CALL sip.snapshot.create('s', {graphProperty: 'g'})").get(0))
                .startsWith("s", 2L, 3L, 1L);
        assertThat(column("CALL sip.snapshot.list() YIELD name, bytes, createdAt WHERE bytes > 0 RETURN name"))
                .containsExactly("s");
        assertThatThrownBy(() -> rows("CALL sip.snapshot.create('s')")).hasMessageContaining("exists already");
        assertThat(column("CALL sip.search('(:A)', {snapshot: 's', graphs: [2]})"))
                .containsExactly(2L);
        assertThat(column("CALL sip.snapshot.drop('s')")).containsExactly("s");
        assertThatThrownBy(() -> matchCount("()", NAMED)).hasMessageContaining("There is no snapshot 's'");
    }

    @Test
    void isTheGraphAsItWas() {
        DATABASE.query("CREATE (:A), (:A)");
        DATABASE.query("CALL sip.snapshot.create('s')");
        DATABASE.query("CREATE (:A)");
        assertThat(matchCount("(:A)", NAMED)).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
            SET a.other = 1, b:Extra                      ; 1 ; 1
            SET a.x = 1.0                                 ; 1 ; 1
            SET a.x = 2                                   ; 0 ; 0
            REMOVE b:B                                    ; 0 ; 0
            SET r.w = 2                                   ; 0 ; 0
            SET b.g = 9                                   ; 0 ; 0
            SET a.g = 9, b.g = 9                          ; 0 ; 0
            DELETE r                                      ; 0 ; 0
            DETACH DELETE b                               ; 0 ; 0
            DELETE r CREATE (a)-[:R {w: 1}]->(b)          ; 1 ; 1
            DELETE r CREATE (b)-[:R {w: 1}]->(a)          ; 0 ; 0
            CREATE (b)-[:S]->(a)                          ; 1 ; 0
            """)
    void rowsAreCheckedAgainstTheLiveData(String change, long plain, long induced) {
        DATABASE.query("CREATE (:A {g: 1, x: 1})-[:R {w: 1}]->(:B {g: 1})");
        DATABASE.query("""
                CALL sip.snapshot.create('s', {graphProperty: 'g', nodeProperties: ['x'], relationshipProperties: ['w']})""");
        DATABASE.query("MATCH (a:A)-[r]->(b) " + change);
        String pattern = "(:A {x: 1})-[:R {w: 1}]->(:B)";
        assertThat(matchCount(pattern, NAMED)).isEqualTo(plain);
        assertThat(matchCount(pattern, Map.of("snapshot", "s", "induced", true)))
                .isEqualTo(induced);
    }

    @Test
    void aCommonSubgraphThatNoLongerHoldsIsLeftOut() {
        DATABASE.query("UNWIND [0, 1] AS g CREATE (:A {g: g})-[:R]->(:B {g: g})");
        DATABASE.query("CALL sip.snapshot.create('s', {graphProperty: 'g'})");
        String closest =
                "CALL sip.mcs('(:A)-[:R]->(:B)-->(:C)', {snapshot: 's'}) YIELD graph, size RETURN [graph, size]";
        assertThat(column(closest)).containsExactly(List.of(0L, 2L), List.of(1L, 2L));
        DATABASE.query("MATCH ({g: 0})-[r]->() DELETE r");
        assertThat(column(closest)).containsExactly(List.of(1L, 2L));
    }

    @Test
    void staleMatchesDoNotUseUpALimit() {
        DATABASE.query("UNWIND range(0, 19) AS i CREATE (:A {g: i / 10, i: i % 10})");
        DATABASE.query("CALL sip.snapshot.create('s', {graphProperty: 'g'})");
        DATABASE.query("MATCH (n) WHERE NOT n.i IN [1, 5, 8] DELETE n");
        assertThat(matchCount("(:A)", Map.of("snapshot", "s", "limit", 1))).isEqualTo(1);
        assertThat(matchCount("(:A)", Map.of("snapshot", "s", "limit", 5))).isEqualTo(5);
        assertThat(column("""
                CALL sip.match('(a:A)', {snapshot: 's', limitPerGraph: 2}) YIELD graph, nodes
                WITH DISTINCT graph, nodes.a AS a RETURN graph""")).containsExactly(0L, 0L, 1L, 1L);
    }

    @Test
    void aStaleRowGivesItsPlaceInARankingToTheNext() {
        DATABASE.query("UNWIND range(0, 5) AS g CREATE (:A {g: g})-[:R]->(:B {g: g})");
        DATABASE.query("CALL sip.snapshot.create('s', {graphProperty: 'g'})");
        DATABASE.query("MATCH (a)-[r]->() WHERE a.g IN [0, 1, 3] DELETE r");
        assertThat(column("CALL sip.mcs('(:A)-[:R]->(:B)', {snapshot: 's', topK: 2})"))
                .containsExactly(2L, 4L);
    }

    @ParameterizedTest
    @CsvSource({"4, false, false", "4, true, false", "4, false, true", "1200, true, true"})
    void aLaterClauseCannotSpoilRows(long spokes, boolean isStale, boolean writesFirst) {
        DATABASE.query(
                "CREATE (h:Hub {seen: false}) WITH h UNWIND range(1, $n) AS i CREATE (h)-[:R]->(:C {i: i})",
                Map.of("n", spokes));
        DATABASE.query("CALL sip.snapshot.create('s', {nodeProperties: ['seen']})");
        if (isStale) {
            DATABASE.query("MATCH (c:C {i: 2}) REMOVE c:C");
        }
        String before =
                writesFirst ? "MATCH (c:C) WHERE c.i IN [1, " + spokes + "] REMOVE c:C WITH count(*) AS done " : "";
        assertThat(
                        column(
                                before
                                        + "CALL sip.match('(a {seen: false})-->(:C)', {snapshot: 's'}) YIELD nodes WITH nodes.a AS a SET a.seen = true RETURN count(*)"))
                .containsExactly(spokes - (isStale ? 1 : 0) - (writesFirst ? 2 : 0));
    }

    @ParameterizedTest
    @CsvSource({"true", "false"})
    void oneThatShowsUncommittedWritesSharesTheirFate(boolean commits) {
        DATABASE.query("CALL sip.snapshot.create('old')");
        String sizes = "CALL sip.snapshot.list() YIELD name, nodeCount RETURN name + nodeCount AS size";
        try (Transaction transaction = DATABASE.service().beginTx()) {
            transaction.createNode();
            transaction.execute("CALL sip.snapshot.create('new')").next();
            transaction.execute("CALL sip.snapshot.refresh('old')").next();
            assertThat(transaction.execute(sizes).columnAs("size").stream()).containsExactly("new1", "old1");
            assertThat(column(sizes)).containsExactly("old0");
            if (commits) {
                transaction.commit();
            }
        }
        assertThat(column(sizes)).isEqualTo(commits ? List.of("new1", "old1") : List.of("old0"));
    }

    @Test
    void aRefreshTakesInSmallAndHugeCommits() {
        DATABASE.query("CALL sip.snapshot.create('s', {nodeLabels: ['A']})");
        String refresh = "CALL sip.snapshot.refresh('s') YIELD nodeCount RETURN nodeCount";
        DATABASE.query("CREATE (:A), (:B)");
        assertThat(column(refresh)).containsExactly(1L);
        DATABASE.query("UNWIND range(1, 25000) AS i CREATE (:A)");
        assertThat(column(refresh)).containsExactly(25001L);
        assertThat(column("CALL sip.count('()', {snapshot: 's'}) YIELD count, stats RETURN stats.source + count"))
                .containsExactly("snapshot25001");
        assertThatThrownBy(() -> column("CALL sip.snapshot.refresh('t')")).hasMessageContaining("no snapshot 't'");
    }

    @Test
    void whatItLacksIsAnErrorThatNamesTheFix() {
        DATABASE.query("CALL sip.snapshot.create('s', {nodeProperties: ['x']})");
        assertThatThrownBy(() -> matchCount("({y: 1})", NAMED)).hasMessageContaining("nodeProperties: ['x', 'y']");
        assertThatThrownBy(() -> matchCount("()", Map.of("snapshot", "s", "graphProperty", "g")))
                .hasMessageContaining("create a snapshot with graphProperty: g");
    }

    @Test
    void aRunningSearchOutlivesTheDrop() {
        store(PlainGraph.complete(12), 0);
        DATABASE.query("CALL sip.snapshot.create('s')");
        try (Transaction transaction = DATABASE.service().beginTx();
                Result result = transaction.execute("CALL sip.match('()--()--()', {snapshot: 's'})")) {
            result.next();
            CompletableFuture.runAsync(() -> DATABASE.query("CALL sip.snapshot.drop('s')"))
                    .join();
            assertThat(result.stream().count()).isEqualTo(12 * 11 * 10 - 1);
        }
    }

    @Test
    void anotherDatabaseOfTheSameNameDoesNotSeeIt() {
        DATABASE.query("CALL sip.snapshot.create('s')");
        try (EmbeddedDatabase other = EmbeddedDatabase.temporary(EmbeddedDatabase.NO_BOLT)) {
            assertThat(other.service().databaseName())
                    .isEqualTo(DATABASE.service().databaseName());
            assertThat(other.query("CALL sip.snapshot.list()").rows()).isEqualTo(List.of());
        }
    }
}

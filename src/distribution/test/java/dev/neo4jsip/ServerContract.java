package dev.neo4jsip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.neo4jsip.testing.Server;
import dev.neo4jsip.testing.Shapes;
import dev.neo4jsip.testing.WriteHistory;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.neo4j.driver.Driver;
import org.neo4j.driver.Session;
import org.neo4j.driver.SessionConfig;

/** What the packaged jars must do on every supported server. */
abstract class ServerContract {
    static Server server;

    @AfterAll
    static void stop() {
        if (server != null) {
            server.close();
        }
    }

    /** What to put before a query, for each version of Cypher that the server has. */
    abstract List<String> dialects();

    @Test
    void everyProcedureAnswersInEveryDialect() {
        try (Driver driver = server.connect("neo4j")) {
            run(driver, "CREATE INDEX IF NOT EXISTS FOR (n:T) ON n.i");
            run(driver, "CREATE (a:T {i: 1})-[:R {at: date('2024-05-01')}]->(:T {i: 2})-[:R]->(:T {i: 3})-[:R]->(a)");
            run(driver, "CALL db.awaitIndexes()");
            for (String dialect : dialects()) {
                assertThat(List.of(
                                        "CALL sip.snapshot.create('s', {nodeLabels: ['T']}) YIELD nodeCount RETURN nodeCount",
                                        "CALL sip.match('(a:T {i: 1})-[r]->(b) WHERE r.at < date(\"2025-01-01\")') YIELD nodes RETURN nodes.b.i",
                                        "CALL sip.match('(a)-->()-->()-->(a)', {snapshot: 's', unique: true}) YIELD nodes RETURN count(*)",
                                        "CALL sip.search('(:T)', {graphProperty: 'i'}) YIELD graph RETURN sum(graph)",
                                        "MATCH (n:T) WITH collect(n) AS ring CALL sip.count(sip.patternOf(ring)) YIELD count RETURN count",
                                        "CALL sip.mcs('(:T)--(:T)--(:X)', {snapshot: 's'}) YIELD size RETURN size",
                                        "CALL sip.clique({snapshot: 's'}) YIELD size RETURN size",
                                        "CALL sip.explain('(:T)', {snapshot: 's'}) YIELD candidateGraphs RETURN candidateGraphs",
                                        "CALL sip.snapshot.drop('s') YIELD graphs RETURN graphs")
                                .stream()
                                .map(query -> run(driver, dialect + query).get(0)))
                        .as(dialect)
                        .containsExactly(3L, 2L, 1L, 6L, 3L, 2L, 3L, 1L, 1L);
            }
        }
    }

    @Test
    void clientsOfWatchesBesideWritersKnowWhatMatchFinds() {
        try (Driver driver = server.connect("neo4j")) {
            WriteHistory.Cypher cypher = (statement, parameters) -> {
                try (Session session = driver.session()) {
                    return session.run(statement, parameters)
                            .list(row -> row.get(0).asObject());
                }
            };
            assertThat(new WriteHistory(cypher, 1).play(4, 12)).isGreaterThan(30);
        }
    }

    @Test
    void theChemistryJarAnswersAndLoadsQuietly() throws IOException {
        try (Driver driver = server.connect("neo4j")) {
            run(driver, """
                    UNWIND [['phenol', 'C1=CC=CC=C1O'], ['acid', '[13CH3]C(=O)O'], ['broken', 'C1CC'],
                            ['L', 'N[C@@H](C)C(=O)O'], ['D', 'N[C@H](C)C(=O)O']] AS row
                    CREATE (:Molecule {name: row[0], smiles: row[1]})""");
            assertThat(molecules(driver, "c[OH]", "")).containsExactly("phenol");
            assertThat(molecules(driver, "[O;$(O[CX3]=O)]", "")).containsExactly("D", "L", "acid");
            assertThat(molecules(driver, "[13C]", "")).containsExactly("acid");
            assertThat(molecules(driver, "N[C@@H](C)C=O", ", chirality: true")).containsExactly("L");
            assertThat(molecules(driver, "N[C@H](C)C=O", ", chirality: true, syntax: 'smiles'"))
                    .containsExactly("D");
            assertThatThrownBy(() -> molecules(driver, "[C", "")).hasMessageContaining("SMARTS");
            assertThatThrownBy(() -> run(driver, "CALL sip.chem.search('C')"))
                    .hasMessageContaining("'C1CC' is not valid SMILES");
            for (String dialect : dialects()) {
                assertThat(Stream.of(
                                        "CALL sip.chem.match('cO', {skipInvalid: true}) YIELD atoms RETURN atoms",
                                        "CALL sip.chem.screen({ring: '[R]', s: 'S'}, {skipInvalid: true}) YIELD names RETURN names",
                                        "CALL sip.chem.mcs('Cc1ccccc1', {skipInvalid: true, topK: 1}) YIELD bonds RETURN bonds",
                                        "CALL sip.chem.invalid() YIELD node RETURN node.name")
                                .flatMap(query -> run(driver, dialect + query).stream()))
                        .containsExactly(List.of(5L, 6L), List.of("ring"), 6L, "broken");
            }
            assertThat((server.log() + server.debugLog()).lines())
                    .noneMatch(line -> line.matches(".*(Failed to load|neo4jsip\\.shaded).*"));
        }
    }

    private static List<Object> molecules(Driver driver, String query, String config) {
        return run(
                driver,
                "CALL sip.chem.search('%s', {skipInvalid: true%s}) YIELD node RETURN node.name ORDER BY node.name"
                        .formatted(query, config));
    }

    @Test
    void theChemistryJarAloneSaysWhatIsMissing(@TempDir Path home) throws IOException, InterruptedException {
        try (Server alone = server.another(home, Server.CHEM_JAR);
                Driver driver = alone.connect("neo4j")) {
            assertThatThrownBy(() -> run(driver, "CALL sip.chem.search('C')"))
                    .hasMessageContaining("sip.chem needs neo4j-sip.jar, which is not installed");
        }
    }

    @Test
    void theDefaultCallFollowsEveryKindOfCommit() throws IOException {
        String count =
                "CALL sip.count('(:L {x: 1})-[:R {w: 1}]->(:L)', {nodeLabels: ['L']}) YIELD count, stats RETURN stats.source + count";
        try (Driver driver = server.connect("neo4j")) {
            run(driver, "UNWIND range(1, 6) AS i CREATE (:L {x: 1, i: i})-[:R {w: 1}]->(:L)");
            for (int calls = 0; !run(driver, count).contains("cache6"); calls++) {
                assertThat(calls).isLessThan(500);
            }
            run(driver, "CALL sip.snapshot.create('live', {nodeLabels: ['L']})");
            List<String> changes =
                    List.of("DELETE r", "REMOVE a.x", "REMOVE r.w", "REMOVE b:L", "DETACH DELETE a", "SET r.w = 2");
            for (int i = 1; i <= changes.size(); i++) {
                run(driver, "MATCH (a:L {i: " + i + "})-[r]->(b) " + changes.get(i - 1));
                assertThat(run(driver, count)).as(changes.get(i - 1)).containsExactly("patched" + (6 - i));
            }
            assertThat(run(
                            driver,
                            "CALL sip.snapshot.refresh('live') YIELD relationshipCount RETURN relationshipCount"))
                    .containsExactly(3L);
            run(driver, "CALL sip.snapshot.drop('live')");
            assertThatThrownBy(
                            () -> run(
                                    driver,
                                    "CREATE (:L) WITH 1 AS one CALL sip.snapshot.create('ghost') YIELD name RETURN 1 / (size(name) - 5)"))
                    .hasMessageContaining("by zero");
            assertThat(run(driver, "CALL sip.snapshot.list()")).doesNotContain("ghost");
            assertThat(run(driver, "CALL sip.cache.clear() YIELD scope RETURN scope.nodeLabels"))
                    .contains(List.of("L"));
            assertThat(server.log()).doesNotContain("turns its cache off");
        }
    }

    @Test
    void aSnapshotIsPrivateToItsUser() {
        try (Driver driver = server.connect("neo4j")) {
            try (Session system = driver.session(SessionConfig.forDatabase("system"))) {
                system.run("CREATE USER other SET PASSWORD '" + Server.PASSWORD + "' CHANGE NOT REQUIRED")
                        .consume();
            }
            run(driver, "CALL sip.snapshot.create('mine', {nodeLabels: ['T']})");
            try (Driver other = server.connect("other")) {
                assertThat(run(other, "CALL sip.snapshot.list()")).isEmpty();
                assertThatThrownBy(() -> run(other, "CALL sip.count('()', {snapshot: 'mine'})"))
                        .hasMessageContaining("no snapshot");
            }
            assertThat(run(driver, "CALL sip.snapshot.drop('mine')")).containsExactly("mine");
        }
    }

    @Test
    void aCallTooLargeForTheHeapFailsAlone() throws IOException {
        try (Driver driver = server.connect("neo4j")) {
            run(driver, "UNWIND range(1, 30000) AS i CALL (i) { CREATE (:Many) } IN TRANSACTIONS");
            String wide = "(:Many)" + ", (:Many)".repeat(9_999);
            assertThatThrownBy(() -> run(driver, "CALL sip.search('" + wide + "')"))
                    .hasMessageContainingAll("This call needs at least", "Narrow it");
            assertThat(run(driver, "CALL sip.count('(:Many)') YIELD count RETURN count"))
                    .containsExactly(30_000L);
            assertThat(server.log()).doesNotContain("OutOfMemoryError");
        }
    }

    @Test
    void aTerminatedTransactionOrADroppedClientEndsTheSearch() throws InterruptedException {
        try (Driver driver = server.connect("neo4j")) {
            run(driver, """
                    UNWIND range(1, 200) AS i CREATE (:Dense {i: i}) WITH count(*) AS made
                    MATCH (a:Dense), (b:Dense) WHERE a.i < b.i AND rand() < 0.55 CREATE (a)-[:D]->(b)""");
            String running =
                    "SHOW TRANSACTIONS YIELD transactionId, currentQuery WHERE currentQuery STARTS WITH 'CALL sip.count' RETURN transactionId";
            for (boolean drops : List.of(false, true)) {
                try (Driver client = server.connect("neo4j")) {
                    CompletableFuture<?> search = CompletableFuture.runAsync(() -> client.session()
                            .run("CALL sip.count($p, {nodeLabels: ['Dense']})", Map.of("p", Shapes.hardPattern()))
                            .consume());
                    while (run(driver, running).isEmpty()) {
                        Thread.sleep(50);
                    }
                    Thread.sleep(500);
                    if (!drops) {
                        run(
                                driver,
                                "TERMINATE TRANSACTION '" + run(driver, running).get(0) + "'");
                        assertThatThrownBy(search::join).hasMessageContaining("terminated");
                    }
                }
                // The search would run for years, so only being ended can empty the list.
                while (!run(driver, running).isEmpty()) {
                    Thread.sleep(50);
                }
            }
        }
    }

    static List<Object> run(Driver driver, String cypher) {
        try (Session session = driver.session()) {
            return session.run(cypher).list(row -> row.get(0).asObject());
        }
    }
}

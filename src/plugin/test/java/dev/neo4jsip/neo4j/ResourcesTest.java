package dev.neo4jsip.neo4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.neo4jsip.neo4j.cache.HeapBudget;
import dev.neo4jsip.pattern.Limits;
import dev.neo4jsip.testing.Neo4jTest;
import dev.neo4jsip.testing.PlainGraph;
import dev.neo4jsip.testing.Sessions;
import dev.neo4jsip.testing.Shapes;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.configuration.Config;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.graphdb.QueryExecutionException;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;
import org.neo4j.kernel.internal.GraphDatabaseAPI;

/** Memory, threads and limits. */
class ResourcesTest extends Neo4jTest {
    @Test
    void howeverACallEndsItHoldsNoMemoryOrThreadAfterwards() {
        store(Shapes.hardTarget(), 0);
        store(PlainGraph.complete(60), 1);
        Map<String, Object> hard = Map.of("p", Shapes.hardPattern());
        long before = HeapBudget.SHARED.held();
        column("CALL sip.match('()--()', {graphProperty: 'g'}) YIELD graph RETURN graph LIMIT 1");
        column("CALL sip.count($p, {graphProperty: 'g', timeoutMs: 600})", hard);
        column("CALL sip.mcs($p, {graphProperty: 'g', timeoutMs: 400})", hard);
        assertThatThrownBy(() -> column("CALL sip.search($p, {graphProperty: 'g', timeoutMs: 600})", hard))
                .hasMessageContaining("timed out");
        assertThatThrownBy(() -> column("CALL sip.search('(')")).hasMessageContaining("Expected");
        try (Transaction abandoned = DATABASE.service().beginTx()) {
            abandoned
                    .execute("CALL sip.match('()--()--()', {graphProperty: 'g', cache: false})")
                    .next();
            assertThat(HeapBudget.SHARED.held()).isGreaterThan(before + 1_000_000);
        }
        assertThat(HeapBudget.SHARED.held()).isEqualTo(before);
        assertThat(Thread.getAllStackTraces().values().stream()
                        .flatMap(Arrays::stream)
                        .map(StackTraceElement::getClassName))
                .noneMatch(name -> name.startsWith("dev.neo4jsip.solver"));
    }

    @Test
    void hardQueriesThatFillThePoolDoNotStarveAnEasyOne() {
        store(Shapes.hardTarget(), 0);
        List<Transaction> hard = IntStream.range(0, 3)
                .mapToObj(i -> DATABASE.service().beginTx())
                .toList();
        List<CompletableFuture<Void>> running = hard.stream()
                .map(transaction -> CompletableFuture.runAsync(
                        () -> transaction
                                .execute("CALL sip.count($p)", Map.of("p", Shapes.hardPattern()))
                                .next(),
                        job -> new Thread(job).start()))
                .toList();
        for (int i = 0; i < 5; i++) {
            assertThat(column("CALL sip.count('()', {graphProperty: 'id', concurrency: 4}) YIELD count RETURN count"))
                    .containsExactly(400L);
        }
        assertThat(running).noneMatch(CompletableFuture::isDone);
        hard.forEach(Transaction::terminate);
        running.forEach(search -> assertThatThrownBy(search::join).hasMessageContaining("terminated"));
        hard.forEach(Transaction::close);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sip.query('MATCH (a)-[*]-(b) RETURN a, count(*)')",
                "sip.count('(a)-[*]-(b)', {parallel: 'each'})",
                "sip.match('(a) OPTIONAL MATCH (a)-[e*]-() WHERE e[-1].t = 1')"
            })
    void anEndlessWalkEndsWithItsTransaction(String call) {
        store(PlainGraph.complete(30), 0);
        long before = HeapBudget.SHARED.held();
        try (Transaction endless = DATABASE.service().beginTx()) {
            CompletableFuture.delayedExecutor(300, TimeUnit.MILLISECONDS).execute(endless::terminate);
            assertThatThrownBy(() -> endless.execute("CALL " + call).next()).hasMessageContaining("terminated");
        }
        assertThat(HeapBudget.SHARED.held()).isEqualTo(before);
    }

    @Test
    void aPathOfFiveThousandNodesIsMatchedOnce() {
        PlainGraph line = PlainGraph.unlabelled(5000);
        IntStream.range(1, 5000).forEach(v -> line.join(v - 1, v));
        store(line, 0);
        assertThat(matchCount("()" + "-->()".repeat(4999), Map.of())).isEqualTo(1);
        assertThat(matchCount("()" + "--()".repeat(4999), Map.of("unique", true, "limit", 1)))
                .isEqualTo(1);
    }

    @Test
    void aCallLocksNoSchemaOfOtherLabels() {
        DATABASE.query("CREATE INDEX unrelated FOR (n:Unrelated) ON n.x");
        DATABASE.query("CREATE (:A)-[:R]->(:A)");
        try (Transaction open = DATABASE.service().beginTx()) {
            assertThat(open.execute("CALL sip.match('(:A)-[:R]->(:A)', {cache: false})").stream())
                    .hasSize(1);
            assertThat(column("DROP INDEX unrelated")).isEmpty();
        }
    }

    @Test
    void memoryThatOthersHoldIsATransientError() {
        DATABASE.query("UNWIND range(1, 40000) AS i CREATE (:A)");
        String call = "CALL sip.count('(:A)')";
        String transientStatus = "Neo.TransientError.General.MemoryPoolOutOfMemoryError";
        var settings =
                ((GraphDatabaseAPI) DATABASE.service()).getDependencyResolver().resolveDependency(Config.class);
        settings.setDynamic(GraphDatabaseSettings.memory_transaction_database_max_size, 10L << 20, "test");
        try (Transaction other = DATABASE.service().beginTx()) {
            Sessions.of(DATABASE.service(), other).reserve(6L << 20);
            assertThat(statusOf(call)).isEqualTo(transientStatus);
        } finally {
            settings.setDynamic(GraphDatabaseSettings.memory_transaction_database_max_size, 0L, "test");
        }
        long nearlyAll = HeapBudget.SHARED.limit - HeapBudget.SHARED.held() - 300_000;
        assertThat(HeapBudget.SHARED.tryTake(nearlyAll)).isTrue();
        try {
            assertThat(statusOf(call)).isEqualTo(transientStatus);
        } finally {
            HeapBudget.SHARED.giveBack(nearlyAll);
        }
    }

    private static String statusOf(String cypher) {
        QueryExecutionException failure = catchThrowableOfType(
                QueryExecutionException.class,
                () -> DATABASE.service().executeTransactionally(cypher, Map.of(), Result::resultAsString));
        assertThat(failure).hasMessageContaining("Narrow it");
        return failure.getStatusCode();
    }

    @Test
    void eachLimitHasItsRefusal() {
        Map<String, String> tooMuch = Map.of(
                "nodes", "()" + ",()".repeat(Limits.NODES),
                "characters", "()" + " ".repeat(Limits.TEXT_LENGTH),
                "relationships between two nodes", "(a)" + "--(b)--(a)".repeat(Limits.PARALLEL_RELATIONSHIPS),
                "conditions", "(a) WHERE a.x > 0" + " AND a.x > 0".repeat(Limits.CONDITIONS),
                "levels deep", "(a) WHERE a.x" + " + 1".repeat(Limits.NESTING + 1) + " > 0");
        tooMuch.forEach((what, pattern) ->
                assertThatThrownBy(() -> matchCount(pattern, Map.of())).hasMessageContainingAll("more than", what));
    }

    @Test
    void namesWithQuotesAndBackticksStayData() {
        String name = "x` ' \" \\u0060}) DETACH DELETE n //";
        DATABASE.query(
                "CREATE (a:$($name))-[:$($name)]->(b:$($name)) SET a[$name] = 1, b[$name] = 1", Map.of("name", name));
        Map<String, Object> pattern = Map.of(
                "nodes",
                        List.of(
                                Map.of("name", name, "labels", List.of(name), "properties", Map.of(name, 1)),
                                Map.of("name", "b")),
                "relationships", List.of(Map.of("from", name, "to", "b", "type", name)));
        assertThat(matchCount(pattern, Map.of("graphProperty", name, "nodeLabels", List.of(name))))
                .isEqualTo(1);
    }
}

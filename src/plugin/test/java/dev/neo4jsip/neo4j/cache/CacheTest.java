package dev.neo4jsip.neo4j.cache;

import static org.assertj.core.api.Assertions.assertThat;

import dev.neo4jsip.database.EmbeddedDatabase;
import dev.neo4jsip.testing.Neo4jTest;
import dev.neo4jsip.testing.Sessions;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.neo4j.dbms.api.DatabaseManagementService;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.event.TransactionData;
import org.neo4j.graphdb.event.TransactionEventListenerAdapter;
import org.neo4j.internal.kernel.api.security.AccessMode;
import org.neo4j.internal.kernel.api.security.SecurityContext;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.kernel.impl.api.security.OverriddenAccessMode;
import org.neo4j.kernel.impl.api.security.RestrictedAccessMode;
import org.neo4j.kernel.internal.GraphDatabaseAPI;
import org.neo4j.kernel.internal.event.GlobalTransactionEventListeners;

/** When a copy is made, served and dropped. */
class CacheTest extends Neo4jTest {
    private static final String COUNT =
            "CALL sip.count($pattern, $config) YIELD count, stats RETURN [count, stats.source]";
    private static final GraphDatabaseAPI API = (GraphDatabaseAPI) DATABASE.service();

    @AfterEach
    void restoreTheSettings() {
        System.clearProperty("sip.cache.maxBytes");
        System.clearProperty("sip.cache.idleSeconds");
    }

    @Test
    void oneCopyServesEveryPatternAndGainsProperties() {
        DATABASE.query("CREATE (:A {x: 1})-[:R {w: 2}]->(:B)");
        assertThat(isListening()).isFalse();
        assertThat(count("(:A)", Map.of("cache", false))).containsExactly(1L, "read");
        assertThat(copies()).isEmpty();
        warm("(:A)");
        assertThat(count("(:B)<--()")).containsExactly(1L, "cache");
        warm("({x: 1})-[{w: 2}]->()");
        assertThat(
                        rows(
                                "CALL sip.cache.list() YIELD scope, graphs, nodeCount, relationshipCount, nodeProperties, relationshipProperties, hits WHERE hits >= 3 RETURN scope, graphs, nodeCount, relationshipCount, nodeProperties, relationshipProperties"))
                .containsExactly(List.of(Map.of(), 1L, 2L, 1L, List.of("x"), List.of("w")));
        DATABASE.query("MATCH (b:B) SET b.x = 1");
        assertThat(count("({x: 1})")).containsExactly(2L, "patched");
        assertThat(isListening()).isTrue();
        assertThat(column("CALL sip.cache.clear() YIELD nodeCount RETURN nodeCount"))
                .containsExactly(2L);
        assertThat(isListening()).isFalse();
        assertThat(HeapBudget.SHARED.cached()).isZero();
    }

    @Test
    void aCallerSeesItsOwnWritesWhichLeaveNoTrace() {
        DATABASE.query("CREATE (:A)");
        warm("(:A)");
        assertThat(
                        column(
                                "UNWIND [1, 2] AS i CALL (i) { CALL sip.count('(:A)') YIELD count, stats CREATE (:A) RETURN [count, stats.source] AS row } RETURN row"))
                .containsExactly(List.of(1L, "cache"), List.of(2L, "patched"));
        try (Transaction transaction = API.beginTx()) {
            transaction.execute("CREATE (:A)").close();
            assertThat(count(transaction, "(:A)")).containsExactly(4L, "patched");
        }
        assertThat(count("(:A)")).containsExactly(3L, "cache");
    }

    @Test
    void narrowCallsOnALargeDatabaseEarnACopyInTime() {
        DATABASE.query("UNWIND range(1, 30000) AS i CREATE (:Many)");
        DATABASE.query("CREATE (:Few)");
        assertThat(count("(:Few)")).containsExactly(1L, "read");
        assertThat(isListening()).isFalse();
        assertThat(warm("(:Few)")).isGreaterThan(10);
    }

    @Test
    void aRunningSearchKeepsItsEdition() {
        DATABASE.query("UNWIND range(1, 5000) AS i CREATE (:A {x: 1})");
        warm("(:A {x: 1})");
        try (Transaction transaction = API.beginTx()) {
            Result running = transaction.execute("CALL sip.match('(:A {x: 1})')");
            running.next();
            DATABASE.query("MATCH (n) SET n.x = 2");
            assertThat(count("(:A {x: 1})").get(0)).isEqualTo(0L);
            DATABASE.query("CALL sip.cache.clear()");
            assertThat(HeapBudget.SHARED.cached()).isPositive();
            assertThat(running.stream().count()).isEqualTo(4999);
        }
        assertThat(HeapBudget.SHARED.cached()).isZero();
    }

    @Test
    void callersShareOneBuildThatATimeOutDoesNotEnd() {
        DATABASE.query("UNWIND range(1, 60000) AS i CREATE (:A)");
        column("CALL sip.count('(:A)', {timeoutMs: 1})");
        List<CompletableFuture<List<Object>>> callers = IntStream.range(0, 4)
                .mapToObj(i -> CompletableFuture.supplyAsync(() -> count("(:A)"), job -> new Thread(job).start()))
                .toList();
        callers.forEach(caller -> assertThat(caller.join().get(0)).isEqualTo(60000L));
        assertThat(column("CALL sip.cache.list() YIELD bytes RETURN bytes"))
                .containsExactly(HeapBudget.SHARED.cached());
    }

    @Test
    void aHugeCommitDropsTheCopy() {
        warm("()");
        DATABASE.query("UNWIND range(1, 25000) AS i CREATE ()");
        assertThat(copies()).isEmpty();
        assertThat(isListening()).isFalse();
        assertThat(count("()")).containsExactly(25000L, "read");
    }

    @Test
    void whatATriggerWritesIsSeen() {
        DATABASE.query("CREATE (:A {x: 1})");
        warm("(:A {x: 1})");
        DatabaseManagementService service =
                API.getDependencyResolver().resolveDependency(DatabaseManagementService.class);
        TransactionEventListenerAdapter<Object> trigger = new TransactionEventListenerAdapter<>() {
            @Override
            public Object beforeCommit(TransactionData data, Transaction transaction, GraphDatabaseService database) {
                transaction.findNodes(Label.label("A")).forEachRemaining(node -> node.setProperty("x", 2));
                return null;
            }
        };
        service.registerTransactionEventListener(API.databaseName(), trigger);
        try {
            DATABASE.query("CREATE (:B)");
        } finally {
            service.unregisterTransactionEventListener(API.databaseName(), trigger);
        }
        assertThat(count("(:A {x: 2})")).containsExactly(1L, "patched");
    }

    @Test
    void aCommitThatBypassesTheListenerIsNoticed() {
        warm("(:A)");
        var listeners = API.getDependencyResolver().resolveDependency(GlobalTransactionEventListeners.class);
        var registered = List.copyOf(listeners.getDatabaseTransactionEventListeners(API.databaseName()));
        registered.forEach(listener -> listeners.unregisterTransactionEventListener(API.databaseName(), listener));
        DATABASE.query("CREATE (:A)");
        registered.forEach(listener -> listeners.registerTransactionEventListener(API.databaseName(), listener));
        DATABASE.query("CREATE (:A)");
        assertThat(count("(:A)")).containsExactly(2L, "read");
        warm("(:A)");
        assertThat(count("(:A)")).containsExactly(2L, "cache");
    }

    @Test
    void theBudgetHoldsAndZeroTurnsAllOff() {
        DATABASE.query("UNWIND range(1, 2000) AS i CREATE (:A:B)");
        warm("(:A)");
        long one = HeapBudget.SHARED.cached();
        System.setProperty("sip.cache.maxBytes", String.valueOf(one * 3 / 2));
        count("(:A)", Map.of("nodeLabels", List.of("B")));
        await(() -> column("CALL sip.cache.list() YIELD scope RETURN scope.nodeLabels")
                .equals(List.of(List.of("B"))));
        System.setProperty("sip.cache.maxBytes", "0");
        DATABASE.query("CALL sip.snapshot.create('s')");
        assertThat(count("(:A)", Map.of("nodeLabels", List.of("B")))).containsExactly(2000L, "read");
        await(() -> !isListening());
    }

    @Test
    void aCopyGivesWayToACall() {
        DATABASE.query("UNWIND range(1, 2000) AS i CREATE (:A)");
        warm("(:A)");
        long all = HeapBudget.SHARED.limit - HeapBudget.SHARED.held();
        assertThat(HeapBudget.SHARED.tryTake(all)).isTrue();
        HeapBudget.SHARED.giveBack(all);
        assertThat(copies()).isEmpty();
    }

    @Test
    void anIdleCopyExpires() {
        warm("()");
        System.setProperty("sip.cache.idleSeconds", "0");
        await(() -> copies().isEmpty() && !isListening());
    }

    @Test
    void aStoppedDatabaseFreesItsCopiesAndSnapshots() {
        long before = HeapBudget.SHARED.held();
        try (EmbeddedDatabase other = EmbeddedDatabase.temporary(EmbeddedDatabase.NO_BOLT)) {
            other.query("CREATE (:A)");
            other.query("CALL sip.snapshot.create('s')");
            other.query("CALL sip.count('()')");
            assertThat(HeapBudget.SHARED.cached()).isPositive();
            assertThat(copies()).isEmpty();
        }
        assertThat(HeapBudget.SHARED.cached()).isZero();
        assertThat(HeapBudget.SHARED.held()).isEqualTo(before);
    }

    @Test
    void onlyUnrestrictedReadersAreServed() {
        DATABASE.query("CREATE (:A {x: 1})-[:R]->(:B)");
        warm("(:A)");
        for (AccessMode mode : List.of(
                AccessMode.Static.READ, new OverriddenAccessMode(AccessMode.Static.ACCESS, AccessMode.Static.READ))) {
            try (Transaction transaction = begin(mode)) {
                assertThat(count(transaction, "(:A)")).containsExactly(1L, "cache");
            }
        }
        List<AccessMode> restricted = new ArrayList<>(List.of(
                AccessMode.Static.WRITE_ONLY,
                new RestrictedAccessMode(AccessMode.Static.FULL, AccessMode.Static.ACCESS)));
        Stream.of(
                        "allowsTraverseAllLabels",
                        "allowsTraverseAllRelTypes",
                        "allowsReadPropertyAllLabels",
                        "allowsReadPropertyAllRelTypes",
                        "disallowsReadPropertyForSomeLabel",
                        "hasTraversePropertyRules",
                        "hasPropertyReadRules")
                .map(CacheTest::readModeThatFlips)
                .forEach(restricted::add);
        for (AccessMode mode : restricted) {
            try (Transaction transaction = begin(mode)) {
                assertThat(count(transaction, "(:A)")).containsExactly(mode.allowsTraverseNode() ? 1L : 0L, "read");
                assertThat(transaction.execute("CALL sip.cache.list()").stream())
                        .isEmpty();
                assertThat(transaction.execute("CALL sip.cache.clear()").stream())
                        .isEmpty();
            }
        }
        assertThat(copies()).hasSize(1);
    }

    private static AccessMode readModeThatFlips(String question) {
        return (AccessMode) Proxy.newProxyInstance(
                AccessMode.class.getClassLoader(), new Class<?>[] {AccessMode.class}, (proxy, method, arguments) -> {
                    Object answer = method.invoke(AccessMode.Static.READ, arguments);
                    return method.getName().equals(question) ? !(Boolean) answer : answer;
                });
    }

    private static Transaction begin(AccessMode mode) {
        return API.beginTransaction(KernelTransaction.Type.EXPLICIT, SecurityContext.AUTH_DISABLED.withMode(mode));
    }

    /** The number of calls until one was served from a copy. */
    private static int warm(String pattern) {
        int calls = 1;
        while (!count(pattern).get(1).equals("cache")) {
            assertThat(++calls).isLessThan(5000);
        }
        return calls;
    }

    private static List<Object> count(String pattern) {
        return count(pattern, Map.of());
    }

    private static List<Object> count(String pattern, Map<String, ?> config) {
        return List.copyOf((List<?>)
                column(COUNT, Map.of("pattern", pattern, "config", config)).get(0));
    }

    private static List<Object> count(Transaction transaction, String pattern) {
        try (Result result = transaction.execute(COUNT, Map.of("pattern", pattern, "config", Map.of()))) {
            return List.copyOf((List<?>) result.next().values().iterator().next());
        }
    }

    private static List<Object> copies() {
        return column("CALL sip.cache.list()");
    }

    private static boolean isListening() {
        return Cache.of(Sessions.storeOf(API)).isListening();
    }
}

package dev.neo4jsip.neo4j.watch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.neo4jsip.database.EmbeddedDatabase;
import dev.neo4jsip.neo4j.cache.HeapBudget;
import dev.neo4jsip.testing.Neo4jTest;
import dev.neo4jsip.testing.WriteHistory;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.neo4j.graphdb.Transaction;
import org.neo4j.internal.id.IdController;
import org.neo4j.internal.kernel.api.security.AccessMode;
import org.neo4j.internal.kernel.api.security.SecurityContext;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.kernel.impl.api.security.RestrictedAccessMode;
import org.neo4j.kernel.internal.GraphDatabaseAPI;

class WatchTest extends Neo4jTest {
    private static final GraphDatabaseAPI API = (GraphDatabaseAPI) DATABASE.service();
    private static final String POLL =
            "CALL sip.watch.poll('w', $config) YIELD change, nodes RETURN [change, nodes.a.i]";

    @AfterEach
    void restoreTheSettings() {
        Stream.of("sip.watches.maxBytes", "sip.watches.idleSeconds", "sip.cache.mergeAfter")
                .forEach(System::clearProperty);
    }

    @Test
    void clientsBesideWritersKnowWhatMatchFinds() {
        for (long seed = 0; seed < Integer.getInteger("watch.histories", 2); seed++) {
            // Every other history has a merge in progress most of the time.
            System.setProperty("sip.cache.mergeAfter", seed % 2 == 0 ? "6" : "5000");
            assertThat(new WriteHistory(Neo4jTest::column, seed).play(8, 12)).isGreaterThan(50);
        }
    }

    @Test
    void aPollGivesItsRowsAgainUntilTheyAreAcknowledged() {
        DATABASE.query("CREATE (:A {i: 1})");
        Object first = column("CALL sip.watch.create('w', '(a:A)') YIELD cursor RETURN cursor")
                .get(0);
        assertThat(poll(Map.of())).isEmpty();
        DATABASE.query("CREATE (:A {i: 2}), (:A {i: 3})");
        DATABASE.query("MATCH (a {i: 3}) DELETE a");
        assertThat(poll(Map.of())).isEqualTo(poll(Map.of("after", first))).containsExactly(List.of("added", 2L));
        Object second =
                column("CALL sip.watch.poll('w') YIELD cursor RETURN cursor").get(0);
        assertThat(poll(Map.of("after", second))).isEmpty();
        DATABASE.query("MATCH (a {i: 1}) REMOVE a:A");
        assertThat(poll(Map.of())).containsExactly(Arrays.asList("removed", null));
        assertThatThrownBy(() -> poll(Map.of("after", first))).hasMessageContaining("out of date");
        assertThatThrownBy(() -> poll(Map.of("after", "7"))).hasMessageContaining("is no cursor of watch 'w'");
        assertThatThrownBy(() -> DATABASE.query("CALL sip.watch.create('w', '()')"))
                .hasMessageContaining("exists already");
        assertThatThrownBy(() -> DATABASE.query("CALL sip.watch.create('x', '()', {limit: 1})"))
                .hasMessageContaining("limit");
        DATABASE.query("CALL sip.watch.drop('w')");
        assertThatThrownBy(() -> poll(Map.of())).hasMessageContaining("There is no watch 'w'");
    }

    @Test
    void aNodeWithAReusedIdIsAnotherMatch() {
        // The shared database has many other ids to use first.
        try (EmbeddedDatabase own = EmbeddedDatabase.temporary(EmbeddedDatabase.NO_BOLT)) {
            List<Object> id =
                    own.query("CREATE (a:A {i: 1}) RETURN elementId(a)").rows().get(0);
            own.query("CALL sip.watch.create('w', '(a:A)')");
            own.query("MATCH (a:A) DELETE a");
            await(() -> {
                ((GraphDatabaseAPI) own.service())
                        .getDependencyResolver()
                        .resolveDependency(IdController.class)
                        .maintenance();
                return own.query("UNWIND range(1, 200) AS i CREATE (n) RETURN elementId(n)")
                        .rows()
                        .contains(id);
            });
            own.query("MATCH (a) WHERE elementId(a) IN $id SET a:A, a.i = 1", Map.of("id", id));
            assertThat(own.query(POLL, Map.of("config", Map.of())).rows())
                    .containsExactly(List.of(Arrays.asList("removed", null)), List.of(List.of("added", 1L)));
        }
    }

    @Test
    void aCommitTooLargeToFollowIsStillReported() {
        DATABASE.query("CALL sip.watch.create('w', '(a:A {i: 7})')");
        DATABASE.query("UNWIND range(1, 25000) AS i CREATE (:A {i: i})");
        assertThat(poll(Map.of())).containsExactly(List.of("added", 7L));
    }

    @Test
    void aPollWaitsForAChangeAndCanBeTerminated() {
        DATABASE.query("CALL sip.watch.create('w', '(a:A)')");
        try (Transaction transaction = API.beginTx()) {
            CompletableFuture<Void> unused = CompletableFuture.runAsync(
                    transaction::terminate, CompletableFuture.delayedExecutor(300, TimeUnit.MILLISECONDS));
            assertThatThrownBy(() -> transaction
                            .execute(POLL, Map.of("config", Map.of("waitMs", 600_000)))
                            .hasNext())
                    .hasMessageContaining("terminated");
        }
        CompletableFuture<List<Object>> waiting =
                CompletableFuture.supplyAsync(() -> poll(Map.of("waitMs", 600_000)), job -> new Thread(job).start());
        DATABASE.query("CREATE (:B)");
        DATABASE.query("CREATE (:A {i: 1})");
        assertThat(waiting.join()).containsExactly(List.of("added", 1L));
    }

    @Test
    void aWatchThatWasGivenUpSaysWhy() {
        long before = HeapBudget.SHARED.held();
        Map.of("sip.watches.idleSeconds", "had not been polled", "sip.watches.maxBytes", "outgrown their budget")
                .forEach((property, reason) -> {
                    DATABASE.query("CALL sip.watch.create('w', '(a:A)')");
                    System.setProperty(property, "0");
                    await(() -> column("CALL sip.watch.list() YIELD lost RETURN lost IS NOT NULL")
                            .contains(true));
                    assertThatThrownBy(() -> poll(Map.of())).hasMessageContainingAll("was lost", reason);
                    System.clearProperty(property);
                });
        System.setProperty("sip.watches.maxBytes", "0");
        assertThatThrownBy(() -> DATABASE.query("CALL sip.watch.create('x', '()')"))
                .hasMessageContaining("their budget is 0");
        assertThat(HeapBudget.SHARED.held()).isEqualTo(before);
    }

    @Test
    void aWatchSeesOnlyWhatItsUserMayRead() {
        AccessMode blind = new RestrictedAccessMode(AccessMode.Static.FULL, AccessMode.Static.ACCESS);
        DATABASE.query("CALL sip.watch.create('w', '(a)')");
        run(blind, "CALL sip.watch.create('blind', '(a)')");
        DATABASE.query("CREATE (:A {i: 1})");
        assertThat(run(blind, "CALL sip.watch.poll('blind') YIELD ids RETURN ids"))
                .isZero();
        assertThat(poll(Map.of())).hasSize(1);
        assertThatThrownBy(() -> run(blind, "CALL sip.watch.poll('w')"))
                .hasMessageContaining("rights of its user have changed");
    }

    private static long run(AccessMode mode, String statement) {
        try (Transaction transaction =
                API.beginTransaction(KernelTransaction.Type.EXPLICIT, SecurityContext.AUTH_DISABLED.withMode(mode))) {
            return transaction.execute(statement).stream().count();
        }
    }

    private static List<Object> poll(Map<String, ?> config) {
        return column(POLL, Map.of("config", config));
    }
}

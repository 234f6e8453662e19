package dev.neo4jsip.importer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.neo4jsip.database.Database;
import dev.neo4jsip.database.RemoteDatabase;
import dev.neo4jsip.database.Retries;
import dev.neo4jsip.formats.FileGraph;
import dev.neo4jsip.formats.FileGraph.EdgeStyle;
import dev.neo4jsip.testing.Neo4jTest;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.neo4j.configuration.Config;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.kernel.internal.GraphDatabaseAPI;

class ImporterTest extends Neo4jTest {
    private static final EdgeStyle PAID = new EdgeStyle("PAID", true);

    @Test
    void labelsAndPropertiesAreStoredAndNoneOverwritesTheLayout() {
        ZonedDateTime at = ZonedDateTime.parse("2024-05-01T10:00+02:00");
        LocalDate day = at.toLocalDate();
        FileGraph graph = new FileGraph("g");
        graph.addVertex(List.of("A", "B"), Map.of("graph", "x", "file_graph", true, "vertexName", "007"));
        graph.addVertex(List.of(), Map.of("days", List.of(day)));
        graph.addEdge(0, 1, PAID, Map.of("amount", 1.5, "at", at));
        graph.addEdge(0, 1, PAID, Map.of("graph", 2L));
        try (Database remote = RemoteDatabase.connect(DATABASE.boltUri(), "neo4j", null)) {
            for (Database database : List.of(DATABASE, remote)) {
                emptyTheDatabase();
                Importer importer = new Importer(database, elements -> {});
                importer.add(graph);
                importer.flush();
                assertThat(column("MATCH (n:A:B) RETURN properties(n)"))
                        .containsExactly(Map.of(
                                "graph",
                                0L,
                                "graphName",
                                "g",
                                "vertex",
                                0L,
                                "file_file_graph",
                                "x",
                                "file_graph",
                                true,
                                "file_vertexName",
                                "007"));
                assertThat(column("MATCH (n {vertex: 1}) RETURN n.days")).containsExactly(List.of(day));
                assertThat(column("MATCH (:A)-[r:PAID]->() RETURN properties(r)"))
                        .containsExactlyInAnyOrder(Map.of("amount", 1.5, "at", at), Map.of("graph", 2L));
            }
        }
    }

    @Test
    void theFingerprintTellsGraphsApartByOneValue() {
        assertThat(fingerprint("Aa")).isEqualTo(fingerprint("Aa")).isNotEqualTo(fingerprint("BB"));
    }

    @Test
    void aGraphInPartsGoesOnAfterAnInterruptionAtEachBatchThoughAnotherImportComesBetween() {
        for (int batches = 1; batches <= 3; batches++) {
            emptyTheDatabase();
            Importer first = interrupted(batches);
            assertThat(first.settle()).isEqualTo(new ImportPlace(0, 4L * batches, 0));
            DATABASE.query("CREATE ({graph: 1, vertex: 0})");
            AtomicLong progress = new AtomicLong();
            Importer second = new Importer(DATABASE, "input", 0, new Retries(0, () -> {}), progress::addAndGet, 4);
            second.add(ring(7));
            second.add(ring(2));
            second.flush();
            assertThat(progress).hasValue(18);
            assertRing(0, 7);
            assertRing(2, 2);
            assertThat(column("MATCH (n) WHERE n.sipImport IS NULL RETURN count(n)"))
                    .containsExactly(10L);
        }
    }

    @Test
    void aPartThatLostANodeIsNotContinued() {
        interrupted(2);
        DATABASE.query("MATCH (n {vertex: 5}) DETACH DELETE n");
        Importer second = new Importer(DATABASE, "input", 0, new Retries(0, () -> {}), elements -> {}, 4);
        assertThatThrownBy(() -> second.add(ring(7))).hasMessageContaining("graph 0 changed");
    }

    @Test
    void batchesShrinkToFitTheTransactionMemory() {
        Config config =
                ((GraphDatabaseAPI) DATABASE.service()).getDependencyResolver().resolveDependency(Config.class);
        config.setDynamic(GraphDatabaseSettings.memory_transaction_max_size, 3L << 20, "test");
        AtomicInteger batches = new AtomicInteger();
        try (Database remote = RemoteDatabase.connect(DATABASE.boltUri(), "neo4j", null)) {
            for (Database database : List.of(DATABASE, remote)) {
                batches.set(0);
                Importer importer = new Importer(database, elements -> batches.incrementAndGet());
                importer.add(ring(4000));
                importer.flush();
                assertThat(batches).hasValueGreaterThan(1);
            }
        } finally {
            config.setDynamic(GraphDatabaseSettings.memory_transaction_max_size, 0L, "test");
        }
        assertRing(0, 4000);
        assertRing(1, 4000);
    }

    private static Importer interrupted(int batches) {
        AtomicInteger begun = new AtomicInteger();
        Retries retries = new Retries(0, () -> {
            if (begun.incrementAndGet() > batches) {
                throw new CancellationException();
            }
        });
        Importer importer = new Importer(DATABASE, "input", 0, retries, elements -> {}, 4);
        assertThatThrownBy(() -> importer.add(ring(7))).isInstanceOf(CancellationException.class);
        return importer;
    }

    private static void assertRing(long position, long size) {
        String cypher = """
                MATCH (a {graph: $g})-[r]->(b)
                RETURN [count(r), count(DISTINCT CASE WHEN r.n = a.vertex AND b.vertex = (r.n + 1) % $size THEN r.n END)]""";
        assertThat(column(cypher, Map.of("g", position, "size", size))).containsExactly(List.of(size, size));
    }

    private static FileGraph ring(int size) {
        FileGraph graph = new FileGraph("ring");
        for (int v = 0; v < size; v++) {
            graph.addVertex("Account");
        }
        for (int v = 0; v < size; v++) {
            graph.addEdge(v, (v + 1) % size, PAID, Map.of("n", (long) v));
        }
        return graph;
    }

    private static String fingerprint(String note) {
        FileGraph graph = ring(2);
        graph.addEdge(0, 1, PAID, Map.of("note", note));
        ImportInput input = new ImportInput();
        input.add(graph);
        return input.fingerprint();
    }
}

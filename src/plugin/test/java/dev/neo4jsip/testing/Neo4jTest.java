package dev.neo4jsip.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.neo4jsip.database.EmbeddedDatabase;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.BeforeEach;

/** Gives each test an empty database. One Neo4j, with Bolt on loopback, serves the whole run. */
public abstract class Neo4jTest {
    protected static final EmbeddedDatabase DATABASE = EmbeddedDatabase.temporary(0);

    static {
        Runtime.getRuntime().addShutdownHook(new Thread(DATABASE::close));
    }

    @BeforeEach
    protected final void emptyTheDatabase() {
        DATABASE.query("CALL sip.watch.list() YIELD name AS held CALL sip.watch.drop(held) YIELD name RETURN name");
        DATABASE.query("CALL sip.cache.clear()");
        DATABASE.query("MATCH (n) DETACH DELETE n");
        DATABASE.query(
                "CALL sip.snapshot.list() YIELD name AS held CALL sip.snapshot.drop(held) YIELD name RETURN name");
    }

    protected static void await(BooleanSupplier condition) {
        for (int polls = 0; !condition.getAsBoolean(); polls++) {
            assertThat(polls).isLessThan(1000);
            LockSupport.parkNanos(20_000_000);
        }
    }

    protected static List<List<Object>> rows(String cypher) {
        return DATABASE.query(cypher).rows();
    }

    protected static List<Object> column(String cypher) {
        return column(cypher, Map.of());
    }

    public static List<Object> column(String cypher, Map<String, Object> parameters) {
        return DATABASE.query(cypher, parameters).rows().stream()
                .map(row -> row.get(0))
                .toList();
    }

    protected static long matchCount(Object pattern, Map<String, ?> config) {
        String cypher = "CALL sip.match($pattern, $config) YIELD nodes RETURN count(*)";
        return (Long)
                column(cypher, Map.of("pattern", pattern, "config", config)).get(0);
    }

    /** Stores a graph whose nodes have the properties {@code g} and {@code id}, besides their own. */
    protected static void store(PlainGraph graph, long key) {
        DATABASE.query(
                """
                UNWIND range(0, size($nodes) - 1) AS i
                CREATE (n:$($nodes[i].labels) {g: $key, id: i}) SET n += $nodes[i].properties
                WITH collect(n) AS nodes
                UNWIND $edges AS e
                WITH nodes[e.from] AS a, nodes[e.to] AS b, e
                CREATE (a)-[r:$(e.type)]->(b) SET r = e.properties""",
                Map.of(
                        "key",
                        key,
                        "nodes",
                        graph.vertices().stream()
                                .map(v -> Map.of("labels", List.copyOf(v.labels()), "properties", v.properties()))
                                .toList(),
                        "edges",
                        graph.edges().stream()
                                .map(e -> Map.of(
                                        "from", e.from(), "to", e.to(), "type", e.type(), "properties", e.properties()))
                                .toList()));
    }
}

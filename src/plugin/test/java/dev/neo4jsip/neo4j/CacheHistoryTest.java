package dev.neo4jsip.neo4j;

import static org.assertj.core.api.Assertions.assertThat;

import dev.neo4jsip.database.EmbeddedDatabase;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.neo4j.graphdb.ConstraintViolationException;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.TransactionFailureException;
import org.neo4j.graphdb.TransientFailureException;

/** Seeded histories, after every step of which a default call must equal a fresh read and {@code MATCH}. */
class CacheHistoryTest {
    private static final List<Map<String, Object>> SCOPES = List.of(
            Map.of(),
            Map.of("graphProperty", "g"),
            Map.of("graphRelationship", "HAS"),
            Map.of("nodeLabels", List.of("A", "B"), "relationshipTypes", List.of("R")));
    // What each scope asks of the nodes and relationships of a MATCH, and how many graphs then hold the match.
    private static final List<String> GRAPHS_IN_CYPHER = List.of(
            "WITH DISTINCT a, b, c RETURN count(*)",
            "WITH DISTINCT a, b, c WHERE a.g = b.g AND b.g = c.g RETURN count(*)",
            "MATCH (o) WHERE (o)-[:HAS]->(a) AND (o)-[:HAS]->(b) AND (o)-[:HAS]->(c) WITH DISTINCT o, a, b, c RETURN count(*)",
            "WITH * WHERE a:A|B AND b:A|B AND c:A|B AND r:R AND s:R WITH DISTINCT a, b, c RETURN count(*)");
    private static final List<String> PATTERNS = List.of(
            "(a)-[r]->(b)-[s]-(c)",
            "(a:A)-[r:R]->(b)<-[s]-(c:B)",
            "(a {x: 1})-[r]-(b)-[s:R|S]->(c)",
            "(a:!C)-[r WHERE r.w > 0]->(b)-[s]->(c WHERE c.y IS NULL)");
    private static final String ROWS =
            "CALL sip.match($pattern, $config) YIELD graph, nodes, relationships RETURN [graph, nodes, relationships]";

    private final Map<Object, Integer> sources = new HashMap<>();

    @Test
    void oneWriter(@TempDir Path home) {
        Random random = new Random(12);
        for (int life = 0; life < 2; life++) {
            try (EmbeddedDatabase database = EmbeddedDatabase.open(home, EmbeddedDatabase.NO_BOLT)) {
                assertThat(database.query("CALL sip.cache.list()").rows()).isEmpty();
                database.query(
                        "CALL sip.snapshot.create('s', {graphProperty: 'g', nodeProperties: ['x', 'y'], relationshipProperties: ['w']})");
                for (int step = 0; step < 130; step++) {
                    advance(database.service(), random, step);
                }
            }
        }
        assertThat(sources).containsOnlyKeys("read", "cache", "patched");
        assertThat(sources.get("patched")).isGreaterThan(100);
    }

    private void advance(GraphDatabaseService database, Random random, int step) {
        try (Transaction transaction = database.beginTx()) {
            for (int changes = 1 + random.nextInt(6); changes > 0; changes--) {
                change(transaction, random);
            }
            if (random.nextInt(8) == 0) {
                compare(transaction, random);
            }
            if (random.nextInt(6) > 0) {
                transaction.commit();
            }
        }
        if (step % 50 == 25) {
            database.executeTransactionally(
                    step % 100 == 25 ? "CREATE INDEX x IF NOT EXISTS FOR (n:A) ON n.x" : "DROP INDEX x");
        }
        try (Transaction transaction = database.beginTx()) {
            compare(transaction, random);
            compare(transaction, random);
            // At every step, so that its projection is patched and not made anew.
            assertThat(values(transaction, ROWS, PATTERNS.get(1), Map.of()))
                    .isEqualTo(values(transaction, ROWS, PATTERNS.get(1), Map.of("cache", false)));
            if (step % 5 == 0) {
                values(transaction, "CALL sip.snapshot.refresh('s')", "", Map.of());
                String pattern = PATTERNS.get(random.nextInt(PATTERNS.size()));
                // Either may choose among parallel relationships. The count shows stale matches, which the rows leave
                // out.
                for (String call : List.of(
                        "CALL sip.match($pattern, $config) YIELD graph, nodes RETURN [graph, nodes]",
                        "CALL sip.count($pattern, $config) YIELD count RETURN count")) {
                    assertThat(values(transaction, call, pattern, Map.of("snapshot", "s")))
                            .containsExactlyInAnyOrderElementsOf(
                                    values(transaction, call, pattern, Map.of("graphProperty", "g", "cache", false)));
                }
            }
        }
    }

    @Test
    void concurrentWriters() {
        try (EmbeddedDatabase embedded = EmbeddedDatabase.temporary(EmbeddedDatabase.NO_BOLT)) {
            GraphDatabaseService database = embedded.service();
            for (int round = 0; round < 4; round++) {
                int seed = round;
                IntStream.range(0, 3)
                        .mapToObj(client -> CompletableFuture.runAsync(
                                () -> writeAndRead(database, new Random(10L * seed + client), 10L * seed + client),
                                job -> new Thread(job).start()))
                        .toList()
                        .forEach(CompletableFuture::join);
                Random random = new Random(seed);
                try (Transaction transaction = database.beginTx()) {
                    for (int i = 0; i < 16; i++) {
                        compare(transaction, random);
                    }
                }
            }
        }
        assertThat(sources).containsKeys("cache", "patched");
    }

    private static void writeAndRead(GraphDatabaseService database, Random random, long client) {
        for (long own = 1; own <= 25; own++) {
            try (Transaction transaction = database.beginTx()) {
                change(transaction, random);
                change(transaction, random);
                transaction.commit();
            } catch (NotFoundException
                    | TransientFailureException
                    | TransactionFailureException
                    | ConstraintViolationException
                    | IllegalStateException lostARace) {
                // The clients change the same entities.
            }
            database.executeTransactionally(
                    "MERGE (n:Own {client: $client}) SET n.g = 0, n.own = $own", Map.of("client", client, "own", own));
            try (Transaction transaction = database.beginTx()) {
                Map<String, Object> config = new HashMap<>(SCOPES.get(random.nextInt(2)));
                config.put("params", Map.of("client", client, "own", own));
                assertThat(values(transaction, ROWS, "(:Own {client: $client, own: $own})", config))
                        .hasSize(1);
                values(transaction, ROWS, PATTERNS.get(3), SCOPES.get(random.nextInt(SCOPES.size())));
            }
        }
    }

    private void compare(Transaction transaction, Random random) {
        int scope = random.nextInt(SCOPES.size());
        String pattern = PATTERNS.get(random.nextInt(PATTERNS.size()));
        Map<String, Object> config = new HashMap<>(SCOPES.get(scope));
        List<?> counted = (List<?>) values(
                        transaction,
                        "CALL sip.count($pattern, $config) YIELD count, stats RETURN [count, stats.source]",
                        pattern,
                        config)
                .get(0);
        sources.merge(counted.get(1), 1, Integer::sum);
        String match = "MATCH " + pattern + " WHERE a <> b AND b <> c AND a <> c " + GRAPHS_IN_CYPHER.get(scope);
        assertThat(values(transaction, match, pattern, config)).as(match).containsExactly(counted.get(0));

        List<String> calls =
                new ArrayList<>(List.of(ROWS, "CALL sip.search($pattern, $config) YIELD graph RETURN graph"));
        List<Node> nodes = nodes(transaction);
        switch (random.nextInt(6)) {
            case 0 -> config.put("limit", 1 + random.nextInt(4));
            case 1 -> config.put("induced", true);
            case 2 -> config.put("unique", true);
            case 3 -> config.put("bind", Map.of("b", nodes.subList(0, nodes.size() / 3)));
            default ->
                calls.addAll(List.of(
                        "CALL sip.mcs($pattern, $config) YIELD graph, nodes RETURN [graph, nodes]",
                        "CALL sip.clique($config) YIELD graph, nodes RETURN [graph, nodes]",
                        "CALL sip.explain($pattern, $config) YIELD candidates, graphs RETURN [candidates, graphs]"));
        }
        Map<String, Object> fresh = new HashMap<>(config);
        fresh.put("cache", false);
        for (String call : calls) {
            assertThat(values(transaction, call, pattern, config))
                    .as("%s %s %s", call, pattern, config)
                    .isEqualTo(values(transaction, call, pattern, fresh));
        }
    }

    private static List<Object> values(Transaction transaction, String cypher, String pattern, Map<String, ?> config) {
        try (Result result = transaction.execute(cypher, Map.of("pattern", pattern, "config", config))) {
            return result.columnAs(result.columns().get(0)).stream().toList();
        }
    }

    private static List<Node> nodes(Transaction transaction) {
        return transaction.getAllNodes().stream()
                .filter(node -> !node.hasLabel(Label.label("Own")))
                .toList();
    }

    private static void change(Transaction transaction, Random random) {
        List<Node> nodes = nodes(transaction);
        Label label = Label.label(List.of("A", "B", "C").get(random.nextInt(3)));
        if (nodes.size() < 12 + random.nextInt(8)) {
            transaction.createNode(label).setProperty("g", random.nextLong(3));
            return;
        }
        Node node = nodes.get(random.nextInt(nodes.size()));
        List<Relationship> relationships = node.getRelationships().stream().toList();
        Relationship relationship =
                relationships.isEmpty() ? null : relationships.get(random.nextInt(relationships.size()));
        switch (random.nextInt(relationship == null ? 14 : 17)) {
            case 0 -> {
                relationships.forEach(Relationship::delete);
                node.delete();
            }
            case 1 -> node.addLabel(label);
            case 2 -> node.removeLabel(label);
            case 3 -> setOrRemove(node, "g", random);
            case 4, 5 -> setOrRemove(node, random.nextBoolean() ? "x" : "y", random);
            case 6, 7 -> nodes.get(random.nextInt(3)).createRelationshipTo(node, RelationshipType.withName("HAS"));
            case 14 -> relationship.delete();
            case 15, 16 -> setOrRemove(relationship, "w", random);
            default ->
                setOrRemove(
                        node.createRelationshipTo(
                                nodes.get(random.nextInt(nodes.size())),
                                RelationshipType.withName(random.nextInt(3) > 0 ? "R" : "S")),
                        "w",
                        random);
        }
    }

    private static void setOrRemove(Entity entity, String key, Random random) {
        long value = random.nextInt(4);
        if (value == 3) {
            entity.removeProperty(key);
        } else {
            entity.setProperty(key, value);
        }
    }
}

package dev.neo4jsip.bench;

import dev.neo4jsip.database.Database;
import dev.neo4jsip.formats.graphs.CypherText;
import dev.neo4jsip.importer.Importer;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;
import org.neo4j.driver.Driver;
import org.neo4j.driver.Record;
import org.neo4j.driver.Session;
import org.neo4j.driver.TransactionConfig;
import org.neo4j.driver.Value;
import org.neo4j.driver.exceptions.Neo4jException;

/**
 * One client of the {@link LoadTest}. The database has rings of three that stay, rings and decoys that come and go so that
 * ids are reused, and a graph in which one pattern takes for ever.
 */
final class LoadClient {
    private static final int LASTING_RINGS = 200;
    private static final String RING = "(a:Ring)-[:NEXT]->(b:Ring)-[:NEXT]->(c:Ring)-[:NEXT]->(a)";
    private static final String NEW_RING =
            "CREATE (a:Ring {ring: id})-[:NEXT]->(:Ring {ring: id})-[:NEXT]->(:Ring {ring: id})-[:NEXT]->(a)";
    private static final String HARD = CypherText.pattern(new RandomGraphs(1).erdosRenyi("pattern", 40, 0.5, 1));
    private static final Duration CANCEL_AFTER = Duration.ofMillis(100);

    private final Driver driver;
    private final int number;
    private final Map<String, Queue<Double>> times;
    private final Queue<String> faults;
    private final Random random;
    private long rings;
    private boolean hasSnapshot;
    private final Set<Object> watchedRings = new HashSet<>();
    private @Nullable String cursor;

    LoadClient(Driver driver, int number, Map<String, Queue<Double>> times, Queue<String> faults) {
        this.driver = driver;
        this.number = number;
        this.times = times;
        this.faults = faults;
        random = new Random(number * 0x9E3779B97F4A7C15L);
    }

    static void prepare(Database database) {
        Importer importer = new Importer(database, elements -> {});
        importer.add(new RandomGraphs(2).erdosRenyi("hard", 150, 0.58, 1));
        importer.flush();
        database.query("CREATE INDEX FOR (n:Ring) ON n.ring");
        database.query("CREATE INDEX FOR (n:Decoy) ON n.ring");
        database.query("UNWIND range(1, " + LASTING_RINGS + ") AS id " + NEW_RING);
        database.query("CALL db.awaitIndexes()");
    }

    void runUntil(long endsAt) {
        while (System.nanoTime() < endsAt) {
            long startedAt = System.nanoTime();
            try (Session session = driver.session()) {
                String name = act(session);
                times.computeIfAbsent(name, unused -> new ConcurrentLinkedQueue<>())
                        .add((double) (System.nanoTime() - startedAt) / 1e6);
            } catch (Neo4jException e) {
                faults.add(e.code() + " " + e.getMessage());
            }
        }
    }

    private String act(Session session) {
        int draw = random.nextInt(100);
        if (draw < 30) {
            write(session);
            return "write";
        }
        if (draw < 40) {
            session.run(
                            hasSnapshot
                                    ? "CALL sip.snapshot.drop($name)"
                                    : "CALL sip.snapshot.create($name, {nodeLabels: ['Ring']})",
                            Map.of("name", ownName()))
                    .consume();
            hasSnapshot = !hasSnapshot;
            return hasSnapshot ? "create snapshot" : "drop snapshot";
        }
        if (draw < 50) {
            poll(session);
            return "poll";
        }
        if (draw < 97) {
            if (hasSnapshot && draw < 74) {
                match(session, Map.of("unique", true, "snapshot", ownName()));
                return "match on a snapshot";
            }
            boolean cache = draw % 3 > 0;
            match(session, Map.of("unique", true, "cache", cache));
            return cache ? "match, default" : "match, fresh";
        }
        cancel(session, draw == 99);
        return "cancelled search";
    }

    private void write(Session session) {
        long id = ringId(rings++);
        session.run(
                        "WITH $id AS id " + NEW_RING + " CREATE (:Decoy {ring: -id})-[:NEXT]->(:Decoy {ring: -id})",
                        Map.of("id", id))
                .consume();
        session.run("MATCH (n:Ring {ring: $id}) DETACH DELETE n", Map.of("id", id - 2))
                .consume();
        session.run("MATCH (n:Decoy {ring: -$id}) DETACH DELETE n", Map.of("id", id - 1))
                .consume();
    }

    /** A node that another client deletes after the row was made shows null, as it would after a {@code MATCH}. */
    private void match(Session session, Map<String, Object> config) {
        List<Record> rows = session.run(
                        "CALL sip.match($ring, $config) YIELD nodes RETURN [id IN [nodes.a.ring, nodes.b.ring, nodes.c.ring] WHERE id IS NOT NULL]",
                        Map.of("ring", RING, "config", config))
                .list();
        int lasting = 0;
        boolean seesOwnRing = rings == 0 || config.containsKey("snapshot");
        for (Record row : rows) {
            List<Long> ids = row.get(0).asList(Value::asLong);
            if (ids.stream().anyMatch(id -> id < 0 || !id.equals(ids.get(0)))) {
                faults.add("A row mixes the nodes of " + ids);
            }
            lasting += ids.size() == 3 && ids.get(0) <= LASTING_RINGS ? 1 : 0;
            seesOwnRing |= ids.contains(ringId(rings - 1));
        }
        if (!seesOwnRing) {
            faults.add("A call with " + config + " missed its client's last commit");
        }
        if (lasting != LASTING_RINGS) {
            faults.add(lasting + " of the " + LASTING_RINGS + " lasting rings were found");
        }
    }

    private void poll(Session session) {
        String after = cursor != null
                ? cursor
                : session.run(
                                "CALL sip.watch.create($name, $ring, {unique: true, initial: true})",
                                Map.of("name", ownName(), "ring", RING))
                        .single()
                        .get("cursor")
                        .asString();
        cursor = after;
        for (Record row : session.run(
                        "CALL sip.watch.poll($name, {after: $after}) YIELD change, ids, cursor",
                        Map.of("name", ownName(), "after", after))
                .list()) {
            Object ring = row.get("ids").asMap();
            if (!(row.get("change").asString().equals("added") ? watchedRings.add(ring) : watchedRings.remove(ring))) {
                faults.add("A poll's row does not fit the earlier ones: " + row);
            }
            cursor = row.get("cursor").asString();
        }
        if (watchedRings.size() < LASTING_RINGS + Math.min(2, rings)) {
            faults.add("A watch knows only " + watchedRings.size() + " rings");
        }
    }

    private void cancel(Session session, boolean byTransaction) {
        Map<String, Object> config = byTransaction ? Map.of() : Map.of("timeoutMs", CANCEL_AFTER.toMillis());
        TransactionConfig limit = byTransaction
                ? TransactionConfig.builder().withTimeout(CANCEL_AFTER).build()
                : TransactionConfig.empty();
        try {
            session.run("CALL sip.search($hard, $config)", Map.of("hard", HARD, "config", config), limit)
                    .consume();
            faults.add("A search that was cut off ended as if it had an answer");
        } catch (Neo4jException e) {
            if (!String.valueOf(e.getMessage()).matches("(?s).*(timed out|terminated).*")) {
                throw e;
            }
        }
    }

    private long ringId(long ring) {
        return (number + 1L) << 32 | ring;
    }

    private String ownName() {
        return "client-" + number;
    }
}

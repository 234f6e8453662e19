package dev.neo4jsip.testing;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Seeded writers run beside clients that keep their own sets of matches from polls. Whenever the writers rest, those sets, and
 * calls through the newest relationships, must agree with {@code MATCH}.
 */
public final class WriteHistory {
    /** Runs a statement in a transaction of its own, on any thread, and gives its first column. */
    public interface Cypher {
        List<Object> run(String statement, Map<String, Object> parameters);
    }

    /** {@code ids} lists the variables that tell matches apart. */
    private record Watched(String pattern, Map<String, Object> config, String match, List<String> ids) {
        static Watched asInCypher(String pattern, String... ids) {
            return new Watched(
                    pattern, Map.of("injectivity", "relationships", "parallel", "each"), pattern, List.of(ids));
        }
    }

    private static final int KEYS = 14;
    private static final String RING = "(a:H)-[r:T]->(b)-[s:T]->(c)-[t]->(a) WHERE r.t <= s.t";
    private static final List<Watched> WATCHED = List.of(
            Watched.asInCypher(RING, "r", "s", "t"),
            Watched.asInCypher("(a:A {w: 1})-[r]-(b:H) WHERE NOT EXISTS { (b)-[:U]->()-[:T]->(:A) }", "a", "r"),
            Watched.asInCypher("(a:A) OPTIONAL MATCH (a)-[r:U]->(b) WHERE b.w = 1", "a", "r"),
            Watched.asInCypher("(a:A)-[r:U*1..3]->(b {w: 0})", "a", "r"),
            new Watched(
                    "(a:H)-[:T]->(b:A)<--(c)",
                    Map.of(),
                    "(a:H)-[:T]->(b:A) MATCH (b)<--(c) WHERE a <> b AND b <> c AND a <> c",
                    List.of("a", "b", "c")),
            new Watched(
                    "(a:H)-[:T]->(b)",
                    Map.of("graphProperty", "g"),
                    "(a:H)-[:T]->(b) WHERE a.g = b.g AND a <> b",
                    List.of("a", "b")));
    private static final String ONE = "MATCH (a:H {k: $a}) WITH a LIMIT 1 ";
    private static final String TWO = ONE + "MATCH (b:H {k: $b}) WITH a, b LIMIT 1 ";
    private static final String LINK = TWO + "CREATE (a)-[:T {t: $x}]->(b)";
    private static final List<String> WRITES = List.of(
            LINK,
            LINK,
            LINK,
            LINK,
            TWO + "CREATE (a)-[:U {t: $x}]->(b)",
            "MERGE (a:H {k: $a}) SET a.w = $x % 2, a.g = $b % 2",
            "MERGE (a:H {k: $a}) SET a:A",
            ONE + "REMOVE a:A, a.w",
            ONE + "MATCH (a)-[r]->() WITH r LIMIT 1 SET r.t = $x",
            ONE + "MATCH (a)-[r]-() WITH r LIMIT 1 DELETE r",
            ONE + "WITH a WHERE $x = 0 DETACH DELETE a",
            LINK + " WITH a MATCH (a)-[r]->() DELETE r WITH count(*) AS n RETURN 1 / (n - n)");

    private final Cypher cypher;
    private final Random random;
    private final List<Client> clients = new ArrayList<>();
    private int rowsSeen;

    public WriteHistory(Cypher cypher, long seed) {
        this.cypher = cypher;
        random = new Random(seed);
    }

    /** Gives the number of rows that the clients have taken. */
    public int play(int rounds, int writesPerRound) {
        cypher.run("UNWIND range(0, $n - 1) AS k CREATE (:H {k: k, w: k % 2, g: k % 3 / 2})", Map.of("n", KEYS));
        write(random.nextLong(), 3 * KEYS);
        WATCHED.forEach(watched -> clients.add(new Client("history" + clients.size(), watched)));
        for (int round = 0; round < rounds; round++) {
            List<CompletableFuture<Void>> writers = random.longs(2)
                    .mapToObj(seed -> CompletableFuture.runAsync(
                            () -> write(seed, writesPerRound), job -> new Thread(job).start()))
                    .toList();
            while (!writers.stream().allMatch(CompletableFuture::isDone)) {
                clients.get(random.nextInt(clients.size())).poll(random.nextInt(4) == 0);
                cypher.run(
                        "MATCH (a:H) WITH a LIMIT 1 CALL sip.count($p, {containing: a}) YIELD count RETURN count",
                        Map.of("p", RING));
            }
            writers.forEach(CompletableFuture::join);
            clients.forEach(Client::check);
            checkCalls();
        }
        clients.forEach(client -> cypher.run("CALL sip.watch.drop($name)", Map.of("name", client.name)));
        cypher.run("MATCH (n:H) DETACH DELETE n", Map.of());
        return rowsSeen;
    }

    private void write(long seed, int statements) {
        Random own = new Random(seed);
        for (int i = 0; i < statements; i++) {
            try {
                cypher.run(WRITES.get(own.nextInt(WRITES.size())), someValues(own));
            } catch (RuntimeException rolledBack) {
                assertThat(rolledBack)
                        .hasMessageFindingMatch(
                                "by zero|deadlock|Deadlock|can't acquire|deleted|not found|Unable to load|still has relationships");
            }
        }
    }

    private static Map<String, Object> someValues(Random random) {
        return Map.of("a", random.nextInt(KEYS), "b", random.nextInt(KEYS), "x", random.nextInt(4));
    }

    /** After commits, and then in a transaction that has written. */
    private void checkCalls() {
        Map<String, Object> parameters = new HashMap<>(someValues(random));
        parameters.put("p", RING);
        for (String before : List.of("", LINK + " WITH count(*) AS written ")) {
            for (boolean cache : List.of(true, false)) {
                parameters.put("cache", cache);
                assertThat(cypher.run(before + """
MATCH (:H)-[e:T]->() CALL sip.count($p, {containing: e, parallel: 'each', injectivity: 'relationships', cache: $cache}) YIELD count
WITH count, COUNT { MATCH %s AND e IN [r, s, t] } AS expected WHERE count <> expected RETURN [count, expected]""".formatted(RING), parameters))
                        .as("%s, cache %s", before, cache)
                        .isEmpty();
            }
        }
    }

    private final class Client {
        final String name;
        private final Watched watched;
        private final Set<Object> known = new HashSet<>();
        private @Nullable Object cursor;

        Client(String name, Watched watched) {
            this.name = name;
            this.watched = watched;
            Map<String, Object> config = new HashMap<>(watched.config());
            config.put("initial", true);
            cursor = cypher.run(
                            "CALL sip.watch.create($name, $pattern, $config) YIELD cursor RETURN cursor",
                            Map.of("name", name, "pattern", watched.pattern(), "config", config))
                    .get(0);
        }

        void poll(boolean isLost) {
            List<Object> rows = cypher.run(
                    "CALL sip.watch.poll($name, {after: $after}) YIELD change, ids, cursor RETURN [change, [v IN $ids | ids[v]], cursor]",
                    Map.of("name", name, "after", requireNonNull(cursor), "ids", watched.ids()));
            for (Object item : isLost ? List.of() : rows) {
                List<?> row = (List<?>) item;
                assertThat(row.get(0).equals("added") ? known.add(row.get(1)) : known.remove(row.get(1)))
                        .as("%s: %s", watched.pattern(), row)
                        .isTrue();
                cursor = row.get(2);
                rowsSeen++;
            }
        }

        void check() {
            poll(false);
            String ids = watched.ids().stream()
                    .map(name -> watched.match().contains("[" + name + ":U*")
                            ? "[x IN " + name + " | elementId(x)]"
                            : "elementId(" + name + ")")
                    .collect(Collectors.joining(", "));
            assertThat(known)
                    .as(watched.pattern())
                    .isEqualTo(Set.copyOf(cypher.run("MATCH " + watched.match() + " RETURN [" + ids + "]", Map.of())));
        }
    }
}

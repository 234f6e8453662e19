package dev.neo4jsip.bench;

import dev.neo4jsip.bench.LiveBenchmark.Measure;
import dev.neo4jsip.database.EmbeddedDatabase;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.neo4j.graphdb.GraphDatabaseService;

/** The rows of the {@link LiveBenchmark} that work on one graph of {@link Payments}. */
final class LiveGraph {
    private static final String RING = "(a:Account)-[:PAID]->(b)-[:PAID]->(c)-[:PAID]->(d)-[:PAID]->(a)";
    // Neighbours differ already, since no account pays itself.
    private static final String DIFFERENT = " WHERE a <> c AND b <> d ";
    private static final String ACCOUNTS = "MATCH (a:Account) WITH a LIMIT $calls ";
    private static final String DISTINCT = "WITH DISTINCT a, b, c, d RETURN count(*)";
    private static final String BOUND_COUNT = "CALL sip.count($ring, {bind: {a: a}}) YIELD count RETURN sum(count)";
    private static final String NEW_RING = """
            CREATE (a:Account:Flagged {mark: $mark})-[:PAID]->(:Account)-[:PAID]->(:Account)-[:PAID]->(:Account)-[:PAID]->(a)
            WITH a MATCH (old:Flagged) WHERE old <> a REMOVE old:Flagged""";
    private static final String NEW_PAYMENT = "CREATE (:Account)-[:PAID]->(:Account)";

    private static final Duration SETTLING = Duration.ofMillis(100);

    private final LiveBenchmark bench;
    private final TimedCypher cypher;
    private final GraphDatabaseService database;
    private long mark;

    LiveGraph(LiveBenchmark bench, EmbeddedDatabase database) {
        this.bench = bench;
        this.database = database.service();
        cypher = new TimedCypher(database, 600);
    }

    void measure(int calls, int writes) {
        awaitCopy();
        if (bench.wants(Measure.COLD)) {
            Map<String, Object> parameters = Map.of("calls", calls, "ring", RING);
            bench.compare(
                    Measure.COLD,
                    calls + " accounts",
                    2,
                    1,
                    () -> cypher.time(1, ACCOUNTS + BOUND_COUNT, parameters),
                    () -> cypher.time(1, ACCOUNTS + "MATCH " + RING + DIFFERENT + DISTINCT, parameters));
        }
        if (bench.wants(Measure.COUNT)) {
            bound(Measure.COUNT, calls, BOUND_COUNT);
        }
        if (bench.wants(Measure.MATCH)) {
            bound(Measure.MATCH, calls, "CALL sip.match($ring, {bind: {a: a}}) YIELD nodes RETURN count(nodes)");
        }
        if (bench.wants(Measure.FIRST)) {
            bench.compare(
                    Measure.FIRST, "ring", bench.rounds(), bench.rounds(), this::firstMatchAfterCommit, this::bareRead);
        }
        if (bench.wants(Measure.NEAR)) {
            bench.compare(
                    Measure.NEAR,
                    "ring",
                    bench.rounds(),
                    bench.rounds(),
                    () -> {
                        database.executeTransactionally(NEW_RING, Map.of("mark", ++mark));
                        return cypher.time(
                                1,
                                "MATCH (a:Flagged) CALL sip.match($ring, {bind: {a: a}}) YIELD nodes RETURN count(*)",
                                Map.of("ring", RING));
                    },
                    this::bareRead);
        }
        if (bench.wants(Measure.WRITE)) {
            Supplier<Timing> withCopy = () -> {
                awaitCopy();
                cypher.database().query("CALL sip.watch.create('rings', $ring)", Map.of("ring", RING));
                return write(writes);
            };
            bench.compare(Measure.WRITE, writes + " transactions", 2, bench.rounds(), withCopy, () -> {
                cypher.database().query("CALL sip.cache.clear()");
                cypher.database().query("CALL sip.watch.drop('rings')");
                return write(writes);
            });
        }
    }

    private Timing bareRead() {
        return new Timing(
                Timing.of(1, () -> BareRead.run(database, Set.of("Account"), null))
                        .ms(),
                "1");
    }

    private void awaitCopy() {
        bench.awaitCopy(cypher, RING, Map.of());
    }

    /** The planner may choose how to join, or be told to meet in the middle. The faster of the two is the base. */
    private void bound(Measure measure, int calls, String call) {
        Map<String, Object> parameters = Map.of("calls", calls, "ring", RING);
        List<String> matches = Stream.of(
                        "MATCH " + RING,
                        "MATCH (a)-[:PAID]->(b)-[:PAID]->(c) WITH a, b, c MATCH (c)-[:PAID]->(d)-[:PAID]->(a)")
                .map(match -> ACCOUNTS + match + DIFFERENT + DISTINCT)
                .toList();
        String match = matches.stream()
                .min(Comparator.comparingDouble(
                        each -> cypher.time(bench.rounds(), each, parameters).ms()))
                .orElseThrow();
        // So many short calls need long to warm up, on either side.
        bench.compare(
                measure,
                calls + " accounts",
                3 * bench.rounds(),
                bench.rounds(),
                () -> cypher.time(1, ACCOUNTS + call, parameters),
                () -> cypher.time(1, match, parameters));
    }

    /** Afterwards, and off the clock, checks that a default call sees the ring just committed. */
    private Timing firstMatchAfterCommit() {
        database.executeTransactionally(NEW_RING, Map.of("mark", ++mark));
        Timing first = cypher.time(
                1, "CALL sip.match($ring) YIELD nodes WITH nodes LIMIT 1 RETURN count(*)", Map.of("ring", RING));
        Object seen = cypher.value(
                "CALL sip.match($ring) YIELD nodes RETURN collect(nodes.a.mark)",
                Map.of("ring", RING.replace("a:Account", "a:Flagged")));
        if (!List.of(mark).equals(seen)) {
            bench.fault("After the commit of ring " + mark + ", a default call found " + seen);
        }
        return first;
    }

    /** Answers with the number of relationships that the database gained. */
    private Timing write(int transactions) {
        long before = relationships();
        settle();
        Timing timing = Timing.of(1, () -> {
            for (int i = 0; i < transactions; i++) {
                database.executeTransactionally(NEW_PAYMENT);
            }
            return transactions;
        });
        return new Timing(timing.ms(), Long.toString(relationships() - before));
    }

    /** Keeps the collection of what building or clearing a copy left behind off the clock. */
    private static void settle() {
        System.gc();
        LockSupport.parkNanos(SETTLING.toNanos());
    }

    private long relationships() {
        return (Long) Objects.requireNonNull(cypher.value("MATCH ()-[r]->() RETURN count(r)", Map.of()));
    }
}

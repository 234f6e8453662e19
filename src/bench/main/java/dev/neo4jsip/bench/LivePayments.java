package dev.neo4jsip.bench;

import static java.util.Objects.requireNonNull;

import dev.neo4jsip.bench.LiveBenchmark.Measure;
import dev.neo4jsip.database.Database;
import dev.neo4jsip.database.EmbeddedDatabase;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/** The rows of the {@link LiveBenchmark} that ask whether a new payment of the bank closes a ring. */
final class LivePayments {
    /** When the question is asked. */
    private enum Moment {
        COMMITTED,
        IN_ITS_TRANSACTION,
        BESIDE_A_WRITER
    }

    /** Gives the number of rings through a payment. */
    private interface Side {
        Object ask(Database.Transaction transaction, Object id);
    }

    private static final int ACCOUNTS = 30_000;
    private static final long LAST_SECOND = 7_776_000;
    private static final long WRITER_PERIOD_MILLIS = 5;
    private static final int WATCHES = 100;
    private static final String PAY =
            "MATCH (a:Account {id: $from}), (b:Account {id: $to}) CREATE (a)-[r:PAID {t: $t, amount: 100}]->(b) RETURN elementId(r)";
    // The earlier payments of a ring are in the order of time, and at most a week old.
    private static final String WINDOW = "r.t - 604800";
    private static final String CALL =
            "CALL sip.count($ring, {bind: {r: $id}, parallel: 'each', injectivity: 'relationships'}) YIELD count RETURN count";
    private static final String PAYMENT = "MATCH (a)-[r:PAID]->(n0) WHERE elementId(r) = $id ";
    private static final String FOUR =
            "(a)-[r:PAID]->()-[x:PAID]->()-[y:PAID]->()-[z:PAID]->(a) WHERE " + WINDOW + " <= x.t < y.t < z.t < r.t";
    private static final String MATCH_OF_FOUR = PAYMENT + hops(1, 3, 3) + " RETURN count(*)";
    private static final String MATCH_UP_TO_SIX = PAYMENT + hops(1, 1, 5) + " RETURN count(*)";
    private static final String UP_TO_SIX = "(a)-[r:PAID]->(b)-[e:PAID*1..5]->(a) WHERE e[0].t >= " + WINDOW
            + " AND all(i IN range(1, size(e) - 1) WHERE e[i - 1].t < e[i].t) AND e[-1].t < r.t";

    private final LiveBenchmark bench;
    private final EmbeddedDatabase database;
    private final Random random;
    private final int payments;
    private long now = LAST_SECOND;

    LivePayments(LiveBenchmark bench, EmbeddedDatabase database, long seed, int payments) {
        this.bench = bench;
        this.database = database;
        random = new Random(seed);
        this.payments = payments;
    }

    void measure() {
        bench.awaitCopy(new TimedCypher(database, 600), "()-[r:PAID]->() WHERE r.t < 0", Map.of());
        compare(Measure.RING4, Moment.COMMITTED, call(FOUR), MATCH_OF_FOUR);
        compare(Measure.RING4_OWN, Moment.IN_ITS_TRANSACTION, call(FOUR), MATCH_OF_FOUR);
        compare(Measure.RING4_BESIDE, Moment.BESIDE_A_WRITER, call(FOUR), MATCH_OF_FOUR);
        compare(Measure.RING6, Moment.COMMITTED, call(UP_TO_SIX), MATCH_UP_TO_SIX);
        compare(Measure.RING6_OWN, Moment.IN_ITS_TRANSACTION, call(UP_TO_SIX), MATCH_UP_TO_SIX);
        compare(Measure.RING6_BESIDE, Moment.BESIDE_A_WRITER, call(UP_TO_SIX), MATCH_UP_TO_SIX);
        if (bench.wants(Measure.POLL)) {
            polls();
        }
    }

    private static Side call(String ring) {
        return (transaction, id) -> transaction.value(CALL, Map.of("ring", ring, "id", id));
    }

    /** The ways back to {@code a}, from one hop on. A subquery for each hop makes Cypher test it at once, and longer rings share it. */
    private static String hops(int hop, int fewest, int most) {
        String step = "MATCH (n%d)-[e%d:PAID]->(%%s) WHERE %s e%d.t < r.t "
                .formatted(hop - 1, hop, hop == 1 ? WINDOW + " <=" : "e" + (hop - 1) + ".t <", hop);
        StringJoiner ways = new StringJoiner(" UNION ALL ", "CALL (*) { ", " }");
        if (hop >= fewest) {
            ways.add(step.formatted("a") + "RETURN 1 AS ring");
        }
        if (hop < most) {
            ways.add(step.formatted("n" + hop) + hops(hop + 1, fewest, most) + " RETURN ring");
        }
        return ways.toString();
    }

    private void compare(Measure measure, Moment moment, Side own, String match) {
        if (!bench.wants(measure)) {
            return;
        }
        List<Side> sides = List.of(own, (transaction, id) -> transaction.value(match, Map.of("id", id)));
        ScheduledExecutorService writer = Executors.newSingleThreadScheduledExecutor();
        Random others = new Random(random.nextLong());
        // Its payments are later than any that is asked about, so both sides have one answer.
        Future<?> writing = moment != Moment.BESIDE_A_WRITER
                ? null
                : writer.scheduleAtFixedRate(
                        () -> database.query(PAY, payment(others, 2 * LAST_SECOND)),
                        0,
                        WRITER_PERIOD_MILLIS,
                        TimeUnit.MILLISECONDS);
        try {
            ask(moment, sides);
            bench.enter(measure, payments + " payments", ask(moment, sides));
            if (writing != null && writing.isDone()) {
                bench.fault("The writer failed");
            }
        } finally {
            if (writing != null) {
                writing.cancel(false);
            }
            // It runs after any commit that is under way.
            CompletableFuture.runAsync(writer::shutdown, writer).join();
        }
    }

    /** Each side's mean time, and its sum of rings. They take turns to be the first that is asked. */
    private List<Timing> ask(Moment moment, List<Side> sides) {
        double[] ms = new double[2];
        long[] rings = new long[2];
        for (int i = 0; i < payments; i++) {
            int first = i % 2;
            BiConsumer<Object, Database.Transaction> both = (id, transaction) -> {
                for (int side : List.of(first, 1 - first)) {
                    Timing timing = Timing.of(1, () -> sides.get(side).ask(transaction, id));
                    ms[side] += timing.ms();
                    rings[side] += Long.parseLong(requireNonNull(timing.answer()));
                }
            };
            Object paid = database.inTransaction(transaction -> {
                Object id = transaction.value(PAY, payment(random, ++now));
                if (moment == Moment.IN_ITS_TRANSACTION) {
                    both.accept(id, transaction);
                }
                return id;
            });
            if (moment != Moment.IN_ITS_TRANSACTION) {
                both.accept(paid, database::query);
            }
        }
        return IntStream.range(0, 2)
                .mapToObj(side -> new Timing(ms[side] / payments, Long.toString(rings[side])))
                .toList();
    }

    /** Between accounts that are drawn as in the bank's other payments. */
    private static Map<String, Object> payment(Random random, long time) {
        int from = (int) (ACCOUNTS * Math.pow(random.nextDouble(), 2));
        int to = (int) (ACCOUNTS * Math.pow(random.nextDouble(), 3));
        return Map.of("from", from, "to", to == from ? to + 1 : to, "t", time);
    }

    /** The base is what a client would otherwise ask, if it knew of each payment. */
    private void polls() {
        String create =
                "CALL sip.watch.create($name, $ring, {params: {least: $least}, parallel: 'each', injectivity: 'relationships'}) YIELD cursor";
        Map<String, Object> last = new HashMap<>();
        for (int i = WATCHES - 1; i >= 0; i--) {
            Map<String, Object> parameters =
                    Map.of("name", "w" + i, "ring", FOUR + " AND r.amount >= $least", "least", i);
            last.put("after", database.inTransaction(transaction -> transaction.value(create, parameters)));
        }
        Side poll = (transaction, id) -> {
            List<?> row = (List<?>) transaction.value(
                    "CALL sip.watch.poll('w0', {after: $after}) YIELD cursor RETURN [count(*), coalesce(max(cursor), $after)]",
                    last);
            last.put("after", row.get(1));
            return row.get(0);
        };
        compare(Measure.POLL, Moment.COMMITTED, poll, MATCH_OF_FOUR);
    }
}

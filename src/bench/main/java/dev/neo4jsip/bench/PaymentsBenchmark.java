package dev.neo4jsip.bench;

import dev.neo4jsip.bench.Scoreboard.Entry;
import dev.neo4jsip.database.EmbeddedDatabase;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "payments",
        description = "Times rings in time order, 4-node motif counts and bound searches against MATCH.")
final class PaymentsBenchmark extends Benchmark {
    private static final String SIP = "sip";
    private static final String MATCH = "MATCH";
    private static final int WARM_UP_RUNS = 10;

    // The Cypher side uses the counting formulas that an expert would, and not a plain listing of each motif.
    private static final String TRIANGLES = """
            MATCH (a)--(b) WHERE id(a) < id(b) WITH DISTINCT a, b
            MATCH (b)--(c) WHERE id(b) < id(c) AND (c)--(a) WITH DISTINCT a, b, c
            """;
    private static final List<Motif> MOTIFS = List.of(
            new Motif(
                    "star",
                    "(a)--(b), (a)--(c), (a)--(d)",
                    "MATCH (a) WITH " + degree("a") + " AS d RETURN sum(d * (d - 1) * (d - 2) / 6)"),
            new Motif(
                    "path",
                    "(a)--(b)--(c)--(d)",
                    "CALL () { " + TRIANGLES + " RETURN count(*) AS triangles } MATCH (a) WITH triangles, a, "
                            + degree("a")
                            + " AS d CALL (a) { MATCH (a)--(b) WHERE id(a) < id(b) RETURN DISTINCT b }"
                            + " WITH triangles, sum((d - 1) * (" + degree("b")
                            + " - 1)) AS walks RETURN walks - 3 * triangles"),
            new Motif(
                    "tailed triangle",
                    "(a)--(b)--(c)--(a)--(d)",
                    TRIANGLES + "RETURN sum(" + degree("a") + " + " + degree("b") + " + " + degree("c") + " - 6)"),
            new Motif("square", "(a)--(b)--(c)--(d)--(a)", """
                    MATCH (a) CALL (a) {
                      MATCH (a)--(b) WHERE id(a) < id(b) MATCH (b)--(c) WHERE id(a) < id(c)
                      WITH c, count(DISTINCT b) AS k RETURN sum(k * (k - 1) / 2) AS squares
                    } RETURN sum(squares)"""),
            new Motif("diamond", "(a)--(b)--(c)--(d)--(a)--(c)", TRIANGLES + """
                    UNWIND [[a, b], [a, c], [b, c]] AS edge WITH edge, count(*) AS k RETURN sum(k * (k - 1) / 2)"""),
            new Motif("clique", "(a)--(b)--(c)--(d)--(a)--(c), (b)--(d)", TRIANGLES + """
                    MATCH (c)--(d) WHERE id(c) < id(d) AND (d)--(a) AND (d)--(b) WITH DISTINCT a, b, c, d RETURN count(*)"""));

    private record Motif(String name, String pattern, String cypher) {}

    @Option(names = "--payments", paramLabel = "N", description = "Five for each account. Default: 1000000.")
    private int payments = 1_000_000;

    @Option(names = "--rows", paramLabel = "REGEX", description = "Only the rows whose names contain a match.")
    private Pattern rows = Pattern.compile("");

    PaymentsBenchmark() {
        super("payments");
    }

    @Override
    void measure(Path scratch) throws IOException {
        if (payments < Payments.FEWEST) {
            throw misuse("--payments must be at least " + Payments.FEWEST);
        }
        progress("Generating and loading the graph");
        try (EmbeddedDatabase database = Payments.generate(scratch, payments).load()) {
            TimedCypher cypher = new TimedCypher(database, 600);
            database.query("CALL sip.snapshot.create('payments', {relationshipProperties: ['at']})");
            for (int size = 3; size <= 6; size++) {
                List<String> accounts = accountsOf(size);
                String ring = ring(size);
                compare(
                        cypher,
                        "ring of " + size,
                        ring,
                        "MATCH " + ring + " AND " + allDifferent(accounts) + " WITH DISTINCT "
                                + String.join(", ", accounts) + " RETURN count(*)");
            }
            compareLengths(cypher);
            MOTIFS.forEach(motif -> compare(cypher, motif.name(), motif.pattern(), motif.cypher()));
            compareBound(cypher);
            database.query("CALL sip.snapshot.drop('payments')");
        }
        table(List.of("Query", "sip, ms", "Cypher, ms", "Speed-up"));
        board.entries.forEach(
                entry -> row(entry.name, entry.ms(SIP), entry.ms(MATCH), entry.ms(MATCH) / entry.ms(SIP)));
    }

    private void compare(TimedCypher cypher, String name, String pattern, String match) {
        if (!rows.matcher(name).find()) {
            return;
        }
        Entry entry = board.add(name, "payments", null);
        String count =
                "CALL sip.count($pattern, {snapshot: 'payments', unique: true, concurrency: 1}) YIELD count RETURN count";
        entry.put(SIP, cypher.time(3, count, Map.of("pattern", pattern)));
        entry.put(MATCH, cypher.time(1, match, Map.of()));
        progress(entry);
    }

    /** One pattern for several lengths, with the default config. */
    private void compareLengths(TimedCypher cypher) {
        String all = "MATCH (a0:Account) ";
        String some = all + "WITH a0 LIMIT 2000 ";
        String count = "CALL sip.count($pattern%s) YIELD count RETURN sum(count)";
        Entry whole = compareCalls(cypher, "rings of 3 to 6", count.formatted(""), rings(6), all + matchOfRings(6), 1);
        if (whole != null) {
            List<String> fixed = IntStream.rangeClosed(3, 6)
                    .mapToObj(PaymentsBenchmark::ring)
                    .toList();
            whole.put("sip, four patterns", timeCalls(cypher, count.formatted(""), fixed));
        }
        compareCalls(
                cypher,
                "2000 bound rings of 3 to 10, counted",
                some + count.formatted(", {bind: {a0: a0}}"),
                rings(10),
                some + matchOfRings(10),
                5);
        compareCalls(
                cypher,
                "2000 bound rings of 3 to 10, listed",
                some + "CALL sip.match($pattern, {bind: {a0: a0}}) YIELD relationships RETURN count(relationships)",
                rings(10),
                some + matchOfRings(10),
                5);
    }

    /** Null if the row is not wanted. */
    private @Nullable Entry compareCalls(
            TimedCypher cypher, String name, String call, String pattern, String match, int runsOfMatch) {
        if (!rows.matcher(name).find()) {
            return null;
        }
        Entry entry = board.add(name, "payments", null);
        cypher.warmCache(pattern, Map.of());
        entry.put(MATCH, cypher.time(runsOfMatch, match, Map.of()));
        entry.put(SIP, timeCalls(cypher, call, List.of(pattern)));
        progress(entry);
        return entry;
    }

    private static Timing timeCalls(TimedCypher cypher, String call, List<String> patterns) {
        String statement = "UNWIND $patterns AS pattern CALL (pattern) { " + call.replace("$pattern", "pattern")
                + " AS found } RETURN sum(found)";
        cypher.time(WARM_UP_RUNS / 2, statement, Map.of("patterns", patterns));
        return cypher.time(5, statement, Map.of("patterns", patterns));
    }

    private static String rings(int longest) {
        return "(a0:Account)-[rs:PAID*3.." + longest
                + "]->(a0) WHERE all(i IN range(0, size(rs) - 2) WHERE rs[i].at < rs[i + 1].at)";
    }

    /** A quantified path can test the order only at its end. This prunes at each step, and all lengths share their beginnings. */
    private static String matchOfRings(int longest) {
        return "MATCH (a0)-[p0:PAID]->(a1) WITH a0, a1, p0.at AS at0 " + stepOfRings(1, longest)
                + " RETURN count(DISTINCT ring)";
    }

    private static String stepOfRings(int step, int longest) {
        String known = String.join(", ", accountsOf(step + 1));
        String next = "a" + (step + 1);
        String onward = "MATCH (a%d)-[p%d:PAID]->(%s) WHERE at%d < p%d.at"
                .formatted(step, step, step + 1 == longest ? "a0" : next, step - 1, step);
        String ring = " RETURN [" + known + "] AS ring";
        if (step + 1 == longest) {
            return "CALL (*) { " + onward + ring + " }";
        }
        String deeper = onward + " AND NOT " + next + " IN [" + known + "] WITH " + known + ", " + next + ", p" + step
                + ".at AS at" + step + " " + stepOfRings(step + 1, longest);
        String closing = onward.replace("(" + next + ")", "(a0)") + ring;
        return step < 2 ? deeper : "CALL (*) { " + closing + " UNION ALL " + deeper + " RETURN ring }";
    }

    private void compareBound(TimedCypher cypher) {
        String accounts = "MATCH (a0:Account) WITH a0 LIMIT 5000 ";
        String match = accounts + "MATCH " + ring(4) + " AND " + allDifferent(accountsOf(4))
                + " WITH DISTINCT a0, a1, a2, a3 RETURN count(*)";
        for (String source : List.of("snapshot: 'payments'", "cache: false")) {
            String name = "5000 bound rings of 4" + (source.startsWith("cache") ? ", fresh" : "");
            if (!rows.matcher(name).find()) {
                continue;
            }
            Entry entry = board.add(name, "payments", null);
            String bound =
                    accounts + "CALL sip.match($pattern, {" + source + ", bind: {a0: a0}}) YIELD graph RETURN count(*)";
            // So many short calls run mostly code that nothing before has warmed up, on either side.
            cypher.time(WARM_UP_RUNS, bound, Map.of("pattern", ring(4)));
            cypher.time(WARM_UP_RUNS, match, Map.of());
            entry.put(SIP, cypher.time(3, bound, Map.of("pattern", ring(4))));
            entry.put(MATCH, cypher.time(3, match, Map.of()));
            progress(entry);
        }
    }

    private static String ring(int size) {
        StringBuilder path = new StringBuilder("(a0:Account)");
        List<String> order = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            path.append("-[p")
                    .append(i)
                    .append(":PAID]->(a")
                    .append((i + 1) % size)
                    .append(")");
            if (i > 0) {
                order.add("p" + (i - 1) + ".at < p" + i + ".at");
            }
        }
        return path + " WHERE " + String.join(" AND ", order);
    }

    private static List<String> accountsOf(int size) {
        return IntStream.range(0, size).mapToObj(i -> "a" + i).toList();
    }

    /** Neighbours in a ring differ already, since no account pays itself. */
    private static String allDifferent(List<String> accounts) {
        List<String> tests = new ArrayList<>();
        for (int i = 0; i < accounts.size(); i++) {
            for (int j = i + 2; j < accounts.size() - (i == 0 ? 1 : 0); j++) {
                tests.add(accounts.get(i) + " <> " + accounts.get(j));
            }
        }
        return String.join(" AND ", tests);
    }

    private static String degree(String node) {
        return "COUNT { MATCH (" + node + ")--(other) RETURN DISTINCT other }";
    }
}

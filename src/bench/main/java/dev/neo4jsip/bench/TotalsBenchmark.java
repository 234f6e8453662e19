package dev.neo4jsip.bench;

import dev.neo4jsip.bench.Scoreboard.Entry;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What the benchmarks of {@code sip.query} share: sides that take turns, and a table of speed-ups. */
abstract class TotalsBenchmark extends Benchmark {
    static final String SIP = "sip";
    static final String MATCH = "MATCH";

    private static final String TWO_THREADS = "sip, 2 threads";
    private static final double SLOW_MS = 1000;
    private static final int MOST_WARM_UP_RUNS = 300;

    @Option(names = "--rows", paramLabel = "REGEX", description = "Only the rows whose names contain a match.")
    private Pattern rows = Pattern.compile("");

    @Option(
            names = "--rounds",
            paramLabel = "N",
            description = "The timed runs of each side, of which the median counts. Default: 7.")
    private int rounds = 7;

    @Option(
            names = "--warm-up",
            paramLabel = "SECONDS",
            description = "How long each side runs a query before it is timed. Default: 2.")
    private double warmUpSeconds = 2;

    @Option(
            names = "--timeout",
            paramLabel = "SECONDS",
            description = "For one run of a Cypher statement. Default: 60.")
    double timeout = 60;

    @Option(names = "--seed", paramLabel = "N", description = "For the generated graph. Default: 0.")
    long seed;

    TotalsBenchmark(String name) {
        super(name);
    }

    /** The side that a statement is, with a value for {@code $threads}. */
    static Supplier<Timing> side(TimedCypher cypher, String statement, int threads) {
        return () -> cypher.time(1, statement, Map.of("threads", threads));
    }

    /** The statement that passes a query, whose column is {@code count}, to the procedure. */
    static String call(String query) {
        return "CALL sip.query(\"" + query + "\", {concurrency: $threads}) YIELD row RETURN row.count";
    }

    /** Times our statement beside others. A side that takes long is timed by its second run, or by its first if that is cut off. */
    final void compare(
            String group,
            String name,
            @Nullable String expected,
            TimedCypher cypher,
            String statement,
            Map<String, Supplier<Timing>> others) {
        if (rounds < 1) {
            throw misuse("--rounds must be at least 1");
        }
        if (!rows.matcher(name).find()) {
            return;
        }
        Map<String, Supplier<Timing>> sides = new LinkedHashMap<>();
        sides.put(SIP, side(cypher, statement, 1));
        sides.put(TWO_THREADS, side(cypher, statement, 2));
        sides.putAll(others);
        Entry entry = board.add(name, group, expected);
        InterleavedTimer timer = new InterleavedTimer();
        sides.forEach((side, run) -> {
            Timing last = run.get();
            double spent = last.ms();
            for (int i = 1;
                    last.finished() && (i < 2 || (spent < 1000 * warmUpSeconds && i < MOST_WARM_UP_RUNS));
                    i++) {
                last = run.get();
                spent += last.ms();
            }
            if (last.ms() > SLOW_MS && !side.startsWith(SIP)) {
                entry.put(side, last);
            } else {
                timer.side(side, run);
            }
        });
        timer.run(0, rounds, entry, this::fault);
        progress(entry);
    }

    /** Adds a table of a group's speed-ups over some sides. */
    final void summarise(String group, List<String> peers) {
        List<Entry> entries = board.in(group);
        List<String> columns = new ArrayList<>(List.of(group, "sip, ms"));
        peers.forEach(peer -> columns.addAll(List.of(peer + ", ms", "Speed-up")));
        columns.add("2 threads");
        table(columns);
        entries.forEach(entry -> addRow(entry.name, List.of(entry), peers));
        addRow("Geometric mean", entries, peers);
    }

    private void addRow(String name, List<Entry> entries, List<String> peers) {
        ToDoubleFunction<String> ms = side -> Scoreboard.geometricMean(entries, entry -> entry.ms(side));
        List<Object> cells = new ArrayList<>(List.of(name, ms.applyAsDouble(SIP)));
        peers.forEach(
                peer -> cells.addAll(List.of(ms.applyAsDouble(peer), ms.applyAsDouble(peer) / ms.applyAsDouble(SIP))));
        cells.add(ms.applyAsDouble(SIP) / ms.applyAsDouble(TWO_THREADS));
        row(cells.toArray());
    }
}

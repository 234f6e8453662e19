package dev.neo4jsip.bench;

import static dev.neo4jsip.bench.Scoreboard.geometricMean;

import dev.neo4jsip.bench.Scoreboard.Entry;
import dev.neo4jsip.database.EmbeddedDatabase;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "live",
        description =
                "Times default calls, which cached copies serve: repeated, after commits and bound to a node. Also"
                        + " times what the copies cost writers.")
final class LiveBenchmark extends Benchmark {
    /** The rows of the summary. Each has a group of entries on the board, with the sides SIP and BASE. */
    enum Measure {
        REPEAT("Repeated default call", "named snapshot"),
        COMMIT("The call after a small commit", "named snapshot"),
        FRESH("cache: false", "bare read"),
        FIRST("First match in one graph after a small commit", "bare read"),
        COUNT("Bound sip.count of a 4-ring", "MATCH"),
        MATCH("Bound sip.match of a 4-ring", "MATCH"),
        COLD("Bound sip.count of a 4-ring, in its third run", "MATCH"),
        NEAR("Bound sip.match after a small commit", "bare read"),
        WRITE("Small writes while a copy and a watch exist", "neither"),
        RING4("Rings of 4 through a new payment, after its commit", "MATCH"),
        RING4_OWN("Rings of 4, in its transaction", "MATCH"),
        RING4_BESIDE("Rings of 4, beside a writer", "MATCH"),
        RING6("Rings of up to 6, after its commit", "MATCH"),
        RING6_OWN("Rings of up to 6, in its transaction", "MATCH"),
        RING6_BESIDE("Rings of up to 6, beside a writer", "MATCH"),
        POLL("A poll after a commit, with 100 watches", "MATCH");

        final String title;
        final String base;

        Measure(String title, String base) {
            this.title = title;
            this.base = base;
        }

        String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private static final String SIP = "sip";
    private static final String BASE = "base";

    @Mixin
    private DataOption data;

    @Option(
            names = "--rows",
            paramLabel = "NAME",
            split = ",",
            description =
                    "Any of repeat, commit, fresh, first, count, match, cold, near, write, poll, and ring4 and ring6, also with _own or _beside. Default: all.")
    private List<String> rows =
            Arrays.stream(Measure.values()).map(Measure::key).toList();

    @Option(names = "--set", paramLabel = "NAME", description = "The collection. Default: aids.")
    private String set = "aids";

    @Option(names = "--graphs", paramLabel = "N", description = "Takes only the collection's first graphs.")
    private int graphs = Integer.MAX_VALUE;

    @Option(names = "--relationships", paramLabel = "N", description = "In the one graph. Default: 500000.")
    private int relationships = 500_000;

    @Option(names = "--calls", paramLabel = "N", description = "Bound calls in a statement. Default: 3000.")
    private int calls = 3000;

    @Option(names = "--writes", paramLabel = "N", description = "Transactions in a round. Default: 100.")
    private int writes = 100;

    @Option(names = "--rounds", paramLabel = "N", description = "Timed, after as many to warm up. Default: 7.")
    private int rounds = 7;

    @Option(
            names = "--payments",
            paramLabel = "N",
            description = "New ones for each row of the bank, after as many to warm up. Default: 2000.")
    private int payments = 2000;

    @Option(names = "--seed", paramLabel = "N", description = "For the bank and its new payments. Default: 0.")
    private long seed;

    LiveBenchmark() {
        super("live");
    }

    @Override
    void measure(Path scratch) throws IOException {
        List<String> known = Arrays.stream(Measure.values()).map(Measure::key).toList();
        if (!known.containsAll(rows)) {
            throw misuse("--rows takes any of " + known + ", but is " + rows);
        }
        if (relationships < Payments.FEWEST || graphs < 1 || calls < 1 || writes < 1 || rounds < 1 || payments < 1) {
            throw misuse("--relationships must be at least " + Payments.FEWEST
                    + ", and --graphs, --calls, --writes, --payments and --rounds at least 1");
        }
        if (Stream.of(Measure.REPEAT, Measure.COMMIT, Measure.FRESH).anyMatch(this::wants)) {
            progress("Loading " + set);
            LiveCollection.measure(this, QuerySet.read(data.get(), set), graphs, scratch.resolve("collection"));
        }
        if (EnumSet.range(Measure.FIRST, Measure.WRITE).stream().anyMatch(this::wants)) {
            progress("Generating and loading the graph");
            try (EmbeddedDatabase database =
                    Payments.generate(scratch.resolve("graph"), relationships).load()) {
                new LiveGraph(this, database).measure(calls, writes);
            }
        }
        if (EnumSet.range(Measure.RING4, Measure.POLL).stream().anyMatch(this::wants)) {
            progress("Generating the bank");
            try (EmbeddedDatabase database = EmbeddedDatabase.open(scratch.resolve("bank"), EmbeddedDatabase.NO_BOLT)) {
                BankBenchmark.store(database, seed);
                new LivePayments(this, database, seed, payments).measure();
            }
        }
        table(List.of("Measure", "sip, ms", "Base", "Base, ms", "Ratio"));
        for (Measure measure : Measure.values()) {
            List<Entry> entries = board.in(measure.key());
            if (!entries.isEmpty()) {
                double own = geometricMean(entries, entry -> entry.ms(SIP));
                double base = geometricMean(entries, entry -> entry.ms(BASE));
                row(measure.title, own, measure.base, base, String.format(Locale.ROOT, "%.3f", own / base));
            }
        }
    }

    boolean wants(Measure measure) {
        return rows.contains(measure.key());
    }

    int rounds() {
        return rounds;
    }

    /** Times one input of a row. The sides must give the same answer. */
    void compare(Measure measure, String input, int warmUp, int timed, Supplier<Timing> own, Supplier<Timing> base) {
        Entry entry = board.add(input, measure.key(), null);
        new InterleavedTimer().side(SIP, own).side(BASE, base).run(warmUp, timed, entry, this::fault);
        progress(entry);
    }

    /** For sides that have timed themselves: ours, and the base. */
    void enter(Measure measure, String input, List<Timing> sides) {
        Entry entry = board.add(input, measure.key(), null);
        entry.put(SIP, sides.get(0));
        entry.put(BASE, sides.get(1));
        progress(entry);
    }

    /** Repeats a call until a copy has paid for itself and serves it. */
    void awaitCopy(TimedCypher cypher, String pattern, Map<String, Object> config) {
        if (!cypher.warmCache(pattern, config)) {
            fault("No cached copy came to serve " + pattern);
        }
    }
}

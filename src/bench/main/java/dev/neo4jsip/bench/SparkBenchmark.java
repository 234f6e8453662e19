package dev.neo4jsip.bench;

import dev.neo4jsip.database.EmbeddedDatabase;
import dev.neo4jsip.formats.FileGraph;
import dev.neo4jsip.formats.graphs.CypherText;
import dev.neo4jsip.formats.graphs.GraphFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The two sides take turns at each query, so that a drift in the machine's speed falls on both. */
@Command(name = "spark", description = "Times the Spark job on the AIDS set many times over, beside the plugin.")
final class SparkBenchmark extends Benchmark {
    private static final int PLUGIN_COPIES = 5;

    private static final int RUNS = 3;

    @Mixin
    private DataOption data;

    @Option(names = "--copies", paramLabel = "N", split = ",", description = "The sizes to time. Default: 5,10,25.")
    private List<Integer> sizes = List.of(5, 10, 25);

    @Option(names = "--cores", paramLabel = "N", split = ",", description = "The cores to time on. Default: 1,2.")
    private List<Integer> coreCounts = List.of(1, 2);

    @Option(
            names = "--partitions",
            paramLabel = "N",
            description = "Partitions for each core. Default: as many as Spark chooses.")
    private int partitionsPerCore;

    // Spark's planner and scheduler take about 150 queries to reach their speed.
    @Option(names = "--warm-up", paramLabel = "N", description = "Untimed rounds of all queries. Default: 5.")
    private int warmUpRounds = 5;

    SparkBenchmark() {
        super("spark");
    }

    @Override
    void measure(Path scratch) throws IOException {
        QuerySet set = QuerySet.read(data.get(), "aids");
        ScaleBenchmark.expectCounts(board, set);
        Path patterns = Files.write(
                scratch.resolve("patterns.txt"),
                set.queries().stream()
                        .map(query -> query.pattern().name() + " " + CypherText.pattern(query.pattern()))
                        .toList());
        table(List.of(
                "Cores",
                "Graphs",
                "Packing, s",
                "MB",
                "Queries in turn, ms",
                "ns / graph / core",
                "Plugin, ns / graph",
                "Ratio",
                "In one pass, ms",
                "Ratio in one pass"));
        progress("Loading " + PLUGIN_COPIES + " x aids into Neo4j");
        List<FileGraph> graphs = GraphFile.readAll(set.graphs(), null);
        try (EmbeddedDatabase database = ScaleBenchmark.load(graphs, PLUGIN_COPIES, scratch.resolve("neo4j"))) {
            database.query("CALL sip.snapshot.create('set', {graphProperty: 'graph'})");
            for (int cores : coreCounts) {
                for (int copies : sizes) {
                    progress("Timing " + copies + " x aids on " + cores);
                    try (SparkSide spark = new SparkSide(
                            "--master=local[" + cores + "]",
                            "--copies=" + copies,
                            "--partitions=" + partitionsPerCore * cores,
                            "@" + patterns,
                            set.graphs(),
                            scratch.resolve("tables"))) {
                        compare(set, new TimedCypher(database, 600), spark, new Size(cores, copies, graphs.size()));
                    }
                }
            }
        }
    }

    private record Size(int cores, int copies, int graphsPerCopy) {
        String side(String name) {
            return name + ", x" + copies + " on " + cores;
        }
    }

    private void compare(QuerySet set, TimedCypher plugin, SparkSide spark, Size size) throws IOException {
        long found = 0;
        for (int round = 0; round <= warmUpRounds; round++) {
            found = 0;
            int runs = round < warmUpRounds ? 1 : RUNS;
            for (int i = 0; i < set.queries().size(); i++) {
                Scoreboard.Entry entry = board.entries.get(i);
                entry.put(
                        size.side("Plugin"),
                        ScaleBenchmark.time(plugin, runs, set.queries().get(i), PLUGIN_COPIES));
                SparkSide.Reply reply = median(runs, spark, entry.name);
                entry.put(
                        size.side("Spark"),
                        new Timing(reply.ms(), String.valueOf((double) reply.answer() / size.copies())));
                found += reply.answer();
            }
        }
        SparkSide.Reply together = median(RUNS, spark, SparkSide.ALL_IN_ONE_PASS);
        if (together.answer() != found) {
            fault(size.side("One pass") + ": " + together.answer() + " graphs, not " + found);
        }
        double visits = (double) size.graphsPerCopy() * set.queries().size();
        double pluginNanos = 1e6 * Scoreboard.total(board.entries, size.side("Plugin")) / (visits * PLUGIN_COPIES);
        double nanosPerMs = 1e6 * size.cores() / (visits * size.copies());
        double inTurn = Scoreboard.total(board.entries, size.side("Spark"));
        row(
                size.cores(),
                size.copies() * size.graphsPerCopy(),
                spark.packing.ms() / 1e3,
                (double) spark.packing.answer() / 1e6,
                inTurn,
                inTurn * nanosPerMs,
                pluginNanos,
                inTurn * nanosPerMs / pluginNanos,
                together.ms(),
                together.ms() * nanosPerMs / pluginNanos);
    }

    private static SparkSide.Reply median(int runs, SparkSide spark, String name) throws IOException {
        SparkSide.Reply[] replies = new SparkSide.Reply[runs];
        for (int run = 0; run < runs; run++) {
            replies[run] = spark.search(name);
        }
        Arrays.sort(replies, Comparator.comparingDouble(SparkSide.Reply::ms));
        return replies[runs / 2];
    }
}

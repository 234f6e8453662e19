package dev.neo4jsip.bench;

import dev.neo4jsip.cli.database.EmbeddedDatabase;
import dev.neo4jsip.formats.CypherText;
import dev.neo4jsip.formats.FileGraph;
import dev.neo4jsip.formats.GraphFile;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "spark", description = "Times the Spark job on the AIDS set many times over, beside the plugin.")
final class SparkBenchmark extends Benchmark {
    private static final int PLUGIN_COPIES = 5;

    @Mixin
    private DataOption data;

    @Option(names = "--copies", paramLabel = "N", split = ",", description = "The sizes to time. Default: 5,10,25.")
    private List<Integer> sizes = List.of(5, 10, 25);

    @Option(names = "--cores", paramLabel = "N", split = ",", description = "The cores to time on. Default: 1,2.")
    private List<Integer> coreCounts = List.of(1, 2);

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
        int graphsPerCopy = timePlugin(set, scratch);
        table(List.of(
                "Side",
                "Cores",
                "Graphs",
                "Packing, s",
                "MB",
                "Queries in turn, ms",
                "ns / graph / core",
                "To the plugin",
                "In one pass, ms"));
        double base = nanosPerGraph(pluginSide(1), 1, PLUGIN_COPIES * graphsPerCopy);
        for (int cores : coreCounts) {
            int graphs = PLUGIN_COPIES * graphsPerCopy;
            double nanos = nanosPerGraph(pluginSide(cores), cores, graphs);
            row(
                    "Plugin",
                    cores,
                    graphs,
                    "",
                    "",
                    Scoreboard.total(board.entries, pluginSide(cores)),
                    nanos,
                    nanos / base,
                    "");
        }
        for (int cores : coreCounts) {
            Map<String, Timing> timings = timeSpark(set, patterns, scratch.resolve("tables"), cores);
            for (int copies : sizes) {
                reportSpark(timings, cores, copies, graphsPerCopy, base);
            }
        }
    }

    /** Returns the number of graphs in the set. */
    private int timePlugin(QuerySet set, Path scratch) throws IOException {
        progress("Loading " + PLUGIN_COPIES + " x aids into Neo4j");
        List<FileGraph> graphs = GraphFile.readAll(set.graphs(), null);
        try (EmbeddedDatabase database = ScaleBenchmark.load(graphs, PLUGIN_COPIES, scratch.resolve("neo4j"))) {
            TimedCypher cypher = new TimedCypher(database, 600);
            database.query("CALL sip.snapshot.create('set', {graphProperty: 'graph'})");
            // The first round warms up.
            for (int threads :
                    Stream.concat(Stream.of(1, 1), coreCounts.stream()).toList()) {
                ScaleBenchmark.timeQueries(board, pluginSide(threads), cypher, set, PLUGIN_COPIES, threads);
            }
            database.query("CALL sip.snapshot.drop('set')");
        }
        return graphs.size();
    }

    /** In a JVM of its own, since Spark and Neo4j cannot share a class path. The keys are the copies and a name. */
    private Map<String, Timing> timeSpark(QuerySet set, Path patterns, Path tables, int cores) throws IOException {
        List<String> command = new ArrayList<>(List.of(System.getProperty("sip.launcher", "./sip"), "spark", "time"));
        command.addAll(List.of(
                "--master", "local[" + cores + "]", "@" + patterns, set.graphs().toString(), tables.toString()));
        sizes.forEach(copies -> command.add(copies.toString()));
        Process job = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        Map<String, Timing> timings = new HashMap<>();
        try (BufferedReader lines = job.inputReader(StandardCharsets.UTF_8)) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                progress("Spark on " + cores + ": " + line);
                String[] fields = line.split(" ", -1);
                timings.put(fields[0] + " " + fields[1], new Timing(Double.parseDouble(fields[3]), fields[2]));
            }
            if (job.onExit().join().exitValue() != 0) {
                throw new IllegalArgumentException("The Spark job failed");
            }
        } finally {
            job.destroy();
        }
        return timings;
    }

    private void reportSpark(Map<String, Timing> timings, int cores, int copies, int graphsPerCopy, double base) {
        String side = "Spark x" + copies + " on " + cores;
        Timing missing = new Timing(Double.NaN, "NaN");
        double found = 0;
        for (Scoreboard.Entry entry : board.entries) {
            Timing timing = timings.getOrDefault(copies + " " + entry.name, missing);
            entry.put(side, new Timing(timing.ms(), String.valueOf(answer(timing) / copies)));
            found += answer(timing);
        }
        Timing packing = timings.getOrDefault(copies + " packing", missing);
        Timing together = timings.getOrDefault(copies + " together", missing);
        if (answer(together) != found) {
            fault(side + " found " + together.answer() + " graphs in one pass, not " + found);
        }
        int graphs = copies * graphsPerCopy;
        double nanos = nanosPerGraph(side, cores, graphs);
        row(
                "Spark",
                cores,
                graphs,
                packing.ms() / 1e3,
                answer(packing) / 1e6,
                Scoreboard.total(board.entries, side),
                nanos,
                nanos / base,
                together.ms());
    }

    private double nanosPerGraph(String side, int cores, int graphs) {
        return 1e6 * Scoreboard.total(board.entries, side) * cores / graphs / board.entries.size();
    }

    private static double answer(Timing timing) {
        return Double.parseDouble(String.valueOf(timing.answer()));
    }

    private static String pluginSide(int threads) {
        return "Plugin on " + threads;
    }
}

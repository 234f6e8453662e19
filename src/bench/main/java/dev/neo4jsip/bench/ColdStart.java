package dev.neo4jsip.bench;

import dev.neo4jsip.bench.QuerySet.Query;
import dev.neo4jsip.database.EmbeddedDatabase;
import dev.neo4jsip.formats.graphs.CypherText;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;

/** Searches a collection in a new JVM: three passes over a dozen of its queries, and then each of the others once. */
final class ColdStart {
    /** Stands among the queries' names for a procedure of Neo4j's that does nothing. */
    static final String NO_OP = "db.ping()";

    private static final int KNOWN_QUERIES = 12;
    private static final int PASSES = 3;
    private static final int NO_OP_RUNS = 7;

    private ColdStart() {}

    /** The timings of the other queries, by name. {@code home} holds the collection, and no JVM has it open. */
    static Map<String, Timing> measure(Path home, BenchmarkData data, String set) throws IOException {
        Path results = home.resolve("cold.tsv");
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), ColdStart.class.getName()));
        command.addAll(List.of(home.toString(), data.folder().toString(), set, results.toString()));
        Path log = home.resolve("cold.log");
        Process jvm = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            if (jvm.waitFor() != 0) {
                throw new IOException("The new JVM failed: " + Files.readString(log));
            }
        } catch (InterruptedException e) {
            jvm.destroyForcibly();
            Thread.currentThread().interrupt();
            throw new CancellationException("Interrupted while waiting for the new JVM");
        }
        Map<String, Timing> timings = new HashMap<>();
        for (String line : Files.readAllLines(results)) {
            String[] fields = line.split("\t", -1);
            timings.put(fields[0], new Timing(Double.parseDouble(fields[1]), fields[2].isEmpty() ? null : fields[2]));
        }
        return timings;
    }

    /** Takes the database's home, the data's folder, the set's name, and the file for the results. */
    public static void main(String[] arguments) throws IOException {
        List<Query> others = new ArrayList<>(QuerySet.read(new BenchmarkData(Path.of(arguments[1])), arguments[2])
                .queries());
        List<Query> known = new ArrayList<>();
        int all = others.size();
        int wanted = Math.min(KNOWN_QUERIES, all / 2);
        for (int i = wanted - 1; i >= 0; i--) {
            known.add(0, others.remove(i * all / wanted));
        }
        Map<String, Timing> timings = new HashMap<>();
        try (EmbeddedDatabase database = EmbeddedDatabase.open(Path.of(arguments[0]), EmbeddedDatabase.NO_BOLT)) {
            TimedCypher cypher = new TimedCypher(database, CollectionsBenchmark.LIMIT_SECONDS);
            for (int pass = 0; pass < PASSES; pass++) {
                known.forEach(query -> search(cypher, query));
            }
            others.forEach(query -> timings.put(query.pattern().name(), search(cypher, query)));
            timings.put(
                    NO_OP, cypher.time(NO_OP_RUNS, "CALL db.ping() YIELD success RETURN collect(success)", Map.of()));
        }
        List<String> lines = new ArrayList<>();
        timings.forEach((name, timing) ->
                lines.add(name + "\t" + timing.ms() + "\t" + (timing.finished() ? timing.answer() : "")));
        Files.write(Path.of(arguments[3]), lines);
    }

    private static Timing search(TimedCypher cypher, Query query) {
        return cypher.time(
                1,
                CollectionsBenchmark.SEARCH,
                Map.of("pattern", CypherText.pattern(query.pattern()), "config", CollectionsBenchmark.onThreads(1)));
    }
}

package dev.neo4jsip.bench;

import static dev.neo4jsip.bench.Scoreboard.geometricMean;

import dev.neo4jsip.bench.Scoreboard.Entry;
import dev.neo4jsip.database.EmbeddedDatabase;
import dev.neo4jsip.formats.FileGraph;
import dev.neo4jsip.formats.graphs.CypherText;
import dev.neo4jsip.formats.graphs.GraphWriter;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "large",
        description =
                "Times searches in one generated power-law graph. A peer gets GFU files and answers 1 if there is a"
                        + " match and 0 if not.")
final class LargeBenchmark extends Benchmark {
    private static final String SIP = "sip";
    private static final String FRESH = "sip, fresh";
    private static final String MATCH = "MATCH";
    private static final String PINNED = "pinned";
    private static final int PATTERNS_PER_SIZE = 3;
    private static final int PINNED_PATTERNS = 30;

    @Mixin
    private Peers peers;

    @Option(
            names = "--nodes",
            paramLabel = "N",
            description = "With ten times as many relationships. Default: 1000000.")
    private int nodes = 1_000_000;

    @Option(names = "--timeout", paramLabel = "SECONDS", description = "For each query. Default: 20.")
    private double seconds = 20;

    @Option(names = "--peer-timeout", paramLabel = "SECONDS", description = "For a peer's whole process. Default: 60.")
    private double peerSeconds = 60;

    private final List<FileGraph> free = new ArrayList<>();
    private final List<Pinned> pinned = new ArrayList<>();

    private record Pinned(FileGraph pattern, long id) {}

    LargeBenchmark() {
        super("large");
    }

    @Override
    void measure(Path scratch) throws IOException {
        if (nodes < 1000 || nodes > 50_000_000) {
            throw misuse("--nodes must be from 1000 to 50000000");
        }
        progress("Generating and loading the graph");
        Path target = scratch.resolve("graph.gfu");
        try (EmbeddedDatabase database =
                generate(target, scratch.resolve("database")).load()) {
            database.query("CREATE INDEX FOR (n:Node) ON n.id");
            database.query("CALL db.awaitIndexes(600)");
            measurePinned(new TimedCypher(database, seconds));
            measureFree(new TimedCypher(database, seconds));
        }
        Path pattern = scratch.resolve("pattern.gfu");
        List<Entry> entries = board.where(entry -> !entry.group.equals(PINNED));
        for (int i = 0; i < entries.size() && !peers.names().isEmpty(); i++) {
            FileGraph query = free.get(i);
            GraphWriter.writeGfu(pattern, write -> write.accept(query));
            peers.run(entries.get(i), peerSeconds, scratch, pattern, target);
            progress(entries.get(i));
        }
        summarise(entries);
    }

    /** Keeps only the patterns, so that the heap is the database's and the plugin's alone. */
    private BulkLoader generate(Path target, Path home) throws IOException {
        PowerLawGraph generated = new PowerLawGraph(nodes, 10 * nodes, 1);
        for (int size : List.of(4, 8, 16, 32)) {
            for (int i = 0; i < PATTERNS_PER_SIZE; i++) {
                free.add(generated.pattern((i == 0 ? "miss-" : "walk-") + i, generated.walk(size), i == 0));
            }
        }
        for (int i = 0; i < PINNED_PATTERNS; i++) {
            IntArrayList walk = generated.walk(4);
            pinned.add(new Pinned(generated.pattern("walk-" + i, walk, false), walk.getInt(0)));
        }
        FileGraph graph = generated.graph;
        if (!peers.names().isEmpty()) {
            GraphWriter.writeGfu(target, write -> write.accept(graph));
        }
        BulkLoader loader = new BulkLoader(home, ",id:long", "");
        for (int v = 0; v < graph.vertexCount(); v++) {
            loader.node(v, "Node;" + graph.labels(v).get(0), "," + v);
        }
        for (int e = 0; e < graph.edgeCount(); e++) {
            loader.relationship(graph.from(e), graph.to(e), FileGraph.PLAIN_EDGE, "");
        }
        return loader;
    }

    private void measurePinned(TimedCypher cypher) {
        for (Pinned query : pinned) {
            Entry entry = board.add(query.pattern().name(), PINNED, null);
            String pin = "(v0:Node {id: $id}), ";
            Map<String, Object> parameters =
                    Map.of("id", query.id(), "pattern", pin + CypherText.pattern(query.pattern()));
            String count =
                    "CALL sip.count($pattern, {params: {id: $id}, concurrency: 1, cache: false}) YIELD count RETURN count";
            String match = CypherText.match(query.pattern()).replace("MATCH ", "MATCH " + pin) + " RETURN count(*)";
            // The first round plans the query and warms the page cache.
            for (int runs : List.of(1, 3)) {
                entry.put(FRESH, cypher.time(runs, count, parameters));
                entry.put(MATCH, cypher.time(runs, match, parameters));
            }
            progress(entry);
        }
    }

    private void measureFree(TimedCypher cypher) {
        Timing creation = new TimedCypher(cypher.database(), 600)
                .time(1, "CALL sip.snapshot.create('large') YIELD bytes RETURN bytes / 1000000", Map.of());
        table(List.of("Heap limit, MB", "Snapshot, MB", "Creating it, ms"));
        row(Runtime.getRuntime().maxMemory() >> 20, String.valueOf(creation.answer()), creation.ms());
        String search = "CALL sip.search($pattern, {snapshot: 'large', concurrency: 1}) YIELD graph RETURN count(*)";
        for (FileGraph pattern : free) {
            Entry entry = board.add(pattern.name(), pattern.vertexCount() + " nodes", null);
            entry.put(SIP, cypher.time(3, search, Map.of("pattern", CypherText.pattern(pattern))));
            entry.put(MATCH, cypher.time(1, CypherText.match(pattern) + " WITH v0 LIMIT 1 RETURN count(*)", Map.of()));
            progress(entry);
        }
        cypher.database().query("CALL sip.snapshot.drop('large')");
    }

    private void summarise(List<Entry> unpinned) {
        List<String> sides = List.copyOf(board.sides());
        List<String> columns = new ArrayList<>(List.of("Patterns"));
        sides.forEach(side -> columns.add(side + ", ms (answered)"));
        table(columns);
        for (String group : board.groups()) {
            List<Entry> entries = board.in(group);
            List<Object> cells = new ArrayList<>(List.of(entries.size() + " x " + group));
            for (String side : sides) {
                long answered =
                        entries.stream().filter(entry -> entry.isSolvedBy(side)).count();
                String mean = Timing.figure(geometricMean(entries, entry -> entry.ms(side)));
                cells.add(entries.get(0).has(side) ? mean + " (" + answered + ")" : "");
            }
            row(cells.toArray());
        }
        plot(CactusPlot.draw(
                Map.of("4 to 32 nodes", unpinned),
                sides.stream().filter(side -> !side.equals(FRESH)).toList()));
    }
}

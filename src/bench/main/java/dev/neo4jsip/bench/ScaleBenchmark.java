package dev.neo4jsip.bench;

import dev.neo4jsip.database.EmbeddedDatabase;
import dev.neo4jsip.formats.FileGraph;
import dev.neo4jsip.formats.graphs.CypherText;
import dev.neo4jsip.formats.graphs.GraphFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "scale", description = "Shows how time and memory grow when the AIDS set is stored many times over.")
final class ScaleBenchmark extends Benchmark {
    private static final String SEARCH =
            "CALL sip.search($pattern, {snapshot: 'set', concurrency: 1}) YIELD graph RETURN count(*) * 1.0 / $copies";

    @Mixin
    private DataOption data;

    @Option(names = "--copies", paramLabel = "N", description = "Default: 10.")
    private int mostCopies = 10;

    ScaleBenchmark() {
        super("scale");
    }

    @Override
    void measure(Path scratch) throws IOException {
        QuerySet set = QuerySet.read(data.get(), "aids");
        List<FileGraph> graphs = GraphFile.readAll(set.graphs(), null);
        expectCounts(board, set);

        table(List.of("Copies", "Snapshot, MB", "Creating it, ms", "All queries, ms"));
        for (int copies : List.of(1, mostCopies)) {
            progress("Loading " + copies + " x aids");
            try (EmbeddedDatabase database = load(graphs, copies, scratch.resolve("x" + copies))) {
                TimedCypher cypher = new TimedCypher(database, 600);
                String create = "CALL sip.snapshot.create('set', {graphProperty: 'graph'}) YIELD bytes RETURN bytes";
                Timing creation = cypher.time(1, create, Map.of());
                for (int round = 0; round < (copies == 1 ? 3 : 1); round++) {
                    for (int i = 0; i < set.queries().size(); i++) {
                        board.entries
                                .get(i)
                                .put("x" + copies, time(cypher, 3, set.queries().get(i), copies));
                    }
                }

                double megabytes = Double.parseDouble(String.valueOf(creation.answer())) / 1e6;
                row(copies, megabytes, creation.ms(), Scoreboard.total(board.entries, "x" + copies));
                database.query("CALL sip.snapshot.drop('set')");
            }
        }
    }

    /** Adds an entry for each query, whose answer is the number of graphs found in one copy. */
    static void expectCounts(Scoreboard board, QuerySet set) {
        for (QuerySet.Query query : set.queries()) {
            board.add(
                    query.pattern().name(),
                    set.name(),
                    query.expected() == null ? null : query.expected().size() + ".0");
        }
    }

    /** On the snapshot 'set', with one thread. */
    static Timing time(TimedCypher cypher, int runs, QuerySet.Query query, int copies) {
        return cypher.time(runs, SEARCH, Map.of("pattern", CypherText.pattern(query.pattern()), "copies", copies));
    }

    static EmbeddedDatabase load(List<FileGraph> graphs, int copies, Path home) throws IOException {
        BulkLoader loader = new BulkLoader(home, ",graph:long", "");
        long first = 0;
        for (int position = 0; position < copies * graphs.size(); position++) {
            FileGraph graph = graphs.get(position % graphs.size());
            for (int v = 0; v < graph.vertexCount(); v++) {
                loader.node(first + v, graph.labels(v).get(0), "," + position);
            }
            for (int e = 0; e < graph.edgeCount(); e++) {
                loader.relationship(first + graph.from(e), first + graph.to(e), FileGraph.PLAIN_EDGE, "");
            }
            first += graph.vertexCount();
        }
        return loader.load();
    }
}

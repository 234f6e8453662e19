package dev.neo4jsip.bench;

import dev.neo4jsip.bench.LiveBenchmark.Measure;
import dev.neo4jsip.database.EmbeddedDatabase;
import dev.neo4jsip.formats.FileGraph;
import dev.neo4jsip.formats.graphs.CypherText;
import dev.neo4jsip.formats.graphs.GraphFile;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;

/** The rows of the {@link LiveBenchmark} that search a collection. */
final class LiveCollection {
    private static final String SEARCH = "CALL sip.search($pattern, $config) YIELD graph RETURN [count(*), sum(graph)]";
    private static final Map<String, Object> DEFAULT = Map.of("graphProperty", "graph", "concurrency", 1);
    private static final Map<String, Object> NAMED = Map.of("snapshot", "set", "concurrency", 1);
    private static final Map<String, Object> FRESH = Map.of("graphProperty", "graph", "concurrency", 1, "cache", false);
    private static final int FRESH_QUERIES = 3;
    // Moves three nodes from one graph to another. No query asks for their label, so the snapshot's answers stay right.
    private static final String REPLACE = """
            MATCH (old:Extra) WITH collect(old) AS olds FOREACH (old IN olds | DETACH DELETE old)
            CREATE (:Extra {graph: $graph})-[:%s]->(:Extra {graph: $graph})-[:%<s]->(:Extra {graph: $graph})
            """.formatted(FileGraph.PLAIN_EDGE);

    private final LiveBenchmark bench;
    private final TimedCypher cypher;
    private final Random random = new Random(1);
    private final int graphs;

    private LiveCollection(LiveBenchmark bench, EmbeddedDatabase database, int graphs) {
        this.bench = bench;
        this.graphs = graphs;
        cypher = new TimedCypher(database, 600);
    }

    static void measure(LiveBenchmark bench, QuerySet set, int mostGraphs, Path home) throws IOException {
        BulkLoader loader = new BulkLoader(home, ",graph:long", "");
        LongArrayList firstIds = LongArrayList.of(0);
        GraphFile.forEach(set.graphs(), null, graph -> {
            int key = firstIds.size() - 1;
            if (key < mostGraphs) {
                long first = firstIds.getLong(key);
                for (int v = 0; v < graph.vertexCount(); v++) {
                    loader.node(first + v, String.join(";", graph.labels(v)), "," + key);
                }
                for (int e = 0; e < graph.edgeCount(); e++) {
                    loader.relationship(first + graph.from(e), first + graph.to(e), FileGraph.PLAIN_EDGE, "");
                }
                firstIds.add(first + graph.vertexCount());
            }
        });
        try (EmbeddedDatabase database = loader.load()) {
            new LiveCollection(bench, database, firstIds.size() - 1)
                    .measure(set.queries().stream().map(QuerySet.Query::pattern).toList());
        }
    }

    private void measure(List<FileGraph> queries) {
        cypher.database().query("CALL sip.snapshot.create('set', {graphProperty: 'graph'})");
        if (bench.wants(Measure.REPEAT) || bench.wants(Measure.COMMIT)) {
            queries.forEach(query -> bench.awaitCopy(cypher, CypherText.pattern(query), DEFAULT));
            for (int round = 0; round < bench.rounds(); round++) {
                queries.forEach(query -> List.of(DEFAULT, NAMED).forEach(config -> search(query, config)));
            }
        }
        if (bench.wants(Measure.REPEAT)) {
            queries.forEach(query -> againstSnapshot(Measure.REPEAT, query, () -> search(query, DEFAULT)));
        }
        if (bench.wants(Measure.COMMIT)) {
            queries.forEach(query -> againstSnapshot(Measure.COMMIT, query, () -> searchAfterCommit(query)));
        }
        if (bench.wants(Measure.FRESH)) {
            queries.stream().limit(FRESH_QUERIES).forEach(this::againstBareRead);
        }
        cypher.database().query("CALL sip.snapshot.drop('set')");
    }

    private void againstSnapshot(Measure measure, FileGraph query, Supplier<Timing> own) {
        bench.compare(measure, query.name(), bench.rounds(), bench.rounds(), own, () -> search(query, NAMED));
    }

    /** A bare read has no answer of its own, so it carries the snapshot's. */
    private void againstBareRead(FileGraph query) {
        String expected = search(query, NAMED).answer();
        bench.compare(Measure.FRESH, query.name(), 1, Math.min(3, bench.rounds()), () -> search(query, FRESH), () -> {
            Timing read = Timing.of(1, () -> BareRead.run(cypher.database().service(), query));
            return new Timing(read.ms(), expected);
        });
    }

    private Timing searchAfterCommit(FileGraph query) {
        cypher.database().service().executeTransactionally(REPLACE, Map.of("graph", (long) random.nextInt(graphs)));
        return search(query, DEFAULT);
    }

    private Timing search(FileGraph query, Map<String, Object> config) {
        return cypher.time(1, SEARCH, Map.of("pattern", CypherText.pattern(query), "config", config));
    }
}

package dev.neo4jsip.database;

import dev.neo4jsip.formats.FileGraph;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;

/**
 * Stores graphs in layout 1, which docs/command-line.md describes. A transaction holds whole graphs only, so no failure
 * leaves part of one. Labels and types travel as parameters, never as Cypher text.
 */
public final class Importer {
    private static final int ELEMENTS_PER_TRANSACTION = 50_000;
    private static final String LAST_POSITION = "MATCH (n) WHERE n.graph IS :: INTEGER NOT NULL RETURN max(n.graph)";
    private static final String STORE = """
            UNWIND $graphs AS g
            CALL (g) {
              UNWIND range(0, size(g.labels) - 1) AS i
              CREATE (n:$(g.labels[i]) {graph: g.position, graphName: g.name, vertex: i, vertexName: g.vertexNames[i]})
              RETURN collect(n) AS nodes
            }
            UNWIND range(0, size(g.types) - 1) AS e
            WITH nodes[g.from[e]] AS a, nodes[g.to[e]] AS b, g.types[e] AS type
            CREATE (a)-[:$(type)]->(b)""";

    private final Database database;
    private final LongConsumer progress;
    private final List<Map<String, Object>> batch = new ArrayList<>();
    private final long firstPosition;
    private long batchElements;
    private long stored;

    /** {@code progress} is told the number of vertices and edges in each transaction that commits. */
    public Importer(Database database, LongConsumer progress) {
        this.database = database;
        this.progress = progress;
        firstPosition =
                database.query(LAST_POSITION).rows().get(0).get(0) instanceof Number last ? last.longValue() + 1 : 0;
    }

    public void add(FileGraph graph) {
        batch.add(Map.of(
                "position",
                firstPosition + stored + batch.size(),
                "name",
                graph.name(),
                "vertexNames",
                IntStream.range(0, graph.hasVertexNames() ? graph.vertexCount() : 0)
                        .mapToObj(graph::vertexName)
                        .toList(),
                "labels",
                IntStream.range(0, graph.vertexCount()).mapToObj(graph::labels).toList(),
                "from",
                edges(graph).mapToLong(graph::from).toArray(),
                "to",
                edges(graph).mapToLong(graph::to).toArray(),
                "types",
                edges(graph).mapToObj(e -> graph.style(e).type()).toList()));
        batchElements += (long) graph.vertexCount() + graph.edgeCount();
        if (batchElements >= ELEMENTS_PER_TRANSACTION) {
            flush();
        }
    }

    /** Commits the graphs that are still waiting. */
    public void flush() {
        if (!batch.isEmpty()) {
            database.query(STORE, Map.of("graphs", batch));
            stored += batch.size();
            progress.accept(batchElements);
            batch.clear();
            batchElements = 0;
        }
    }

    /** The {@code graph} property of the first graph added. */
    public long firstPosition() {
        return firstPosition;
    }

    /** The number of graphs committed. */
    public long stored() {
        return stored;
    }

    private static IntStream edges(FileGraph graph) {
        return IntStream.range(0, graph.edgeCount());
    }
}

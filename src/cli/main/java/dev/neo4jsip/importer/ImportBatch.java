package dev.neo4jsip.importer;

import dev.neo4jsip.database.Database.Transaction;
import dev.neo4jsip.database.DatabaseException;
import dev.neo4jsip.formats.FileGraph;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What one transaction stores, in a {@link Layout}. Labels, types and keys travel as
 * parameters, never as Cypher text.
 */
final class ImportBatch {
    private static final String NODES = """
            UNWIND $nodes AS node
            CREATE (n:$(node.labels)) SET n = node.properties
            RETURN collect(elementId(n))""";
    private static final String RELATIONSHIPS = """
            UNWIND $edges AS edge
            MATCH (a) WHERE elementId(a) = edge[0]
            MATCH (b) WHERE elementId(b) = edge[1]
            CREATE (a)-[r:$(edge[2])]->(b) SET r = edge[3]
            RETURN count(*)""";
    private static final String STORED_NODES = """
            MATCH (n) WHERE n.graph = $graph AND n.vertex IS :: INTEGER NOT NULL
            RETURN n.vertex, elementId(n)""";

    private final List<Part> parts = new ArrayList<>();

    /** A graph that waits to be stored, with the element ids of the nodes that it has so far. */
    static final class Pending {
        private final FileGraph graph;
        private final Layout layout;
        private final String[] ids;
        private long knownIds;

        Pending(FileGraph graph, Layout layout) {
            this.layout = layout;
            this.graph = graph;
            ids = new String[graph.vertexCount()];
        }

        long size() {
            return (long) graph.vertexCount() + graph.edgeCount();
        }
    }

    private record Part(Pending pending, long position, long start, long end) {
        int vertex(long element) {
            return (int) Math.min(element, pending.graph.vertexCount());
        }

        int edge(long element) {
            return (int) (element - vertex(element));
        }
    }

    /** The names for those of a graph's vertex properties that would overwrite the layout's. */
    static Map<String, String> renamedProperties(FileGraph graph) {
        return graph.vertexProperties().namesThatAvoid(Layout.RESERVED);
    }

    /** Adds a range of a graph's elements, of which the vertices come first. */
    void add(Pending pending, long position, long start, long end) {
        parts.add(new Part(pending, position, start, end));
    }

    /** May be repeated, in another transaction, if this one does not commit. */
    void write(Transaction tx, ImportMarker marker) {
        List<Map<String, Object>> nodes = new ArrayList<>();
        for (Part part : parts) {
            if (part.pending.knownIds < part.vertex(part.start)) {
                findStoredNodes(tx, part);
            }
            addNodes(part, nodes);
        }
        List<String> ids = create(tx, marker, nodes);
        List<List<Object>> edges = new ArrayList<>();
        int next = 0;
        for (Part part : parts) {
            for (int v = part.vertex(part.start); v < part.vertex(part.end); v++) {
                part.pending.ids[v] = ids.get(next++);
            }
            part.pending.knownIds = part.vertex(part.end);
            addEdges(part, edges);
        }
        if (!edges.isEmpty() && (Long) tx.value(RELATIONSHIPS, Map.of("edges", edges)) != edges.size()) {
            throw changed(parts.get(0));
        }
    }

    private static void addNodes(Part part, List<Map<String, Object>> nodes) {
        FileGraph graph = part.pending.graph;
        Map<String, String> renamed = renamedProperties(graph);
        for (int v = part.vertex(part.start); v < part.vertex(part.end); v++) {
            Map<String, Object> properties = part.pending.layout.propertiesOf(graph, part.position, v);
            graph.vertexProperties()
                    .of(v)
                    .forEach((key, value) -> properties.put(renamed.getOrDefault(key, key), value));
            nodes.add(Map.of("labels", graph.labels(v), "properties", properties));
        }
    }

    private static void addEdges(Part part, List<List<Object>> edges) {
        FileGraph graph = part.pending.graph;
        String[] ids = part.pending.ids;
        for (int e = part.edge(part.start); e < part.edge(part.end); e++) {
            edges.add(List.of(
                    ids[graph.from(e)],
                    ids[graph.to(e)],
                    graph.style(e).type(),
                    graph.edgeProperties().of(e)));
        }
    }

    private static List<String> create(Transaction tx, ImportMarker marker, List<Map<String, Object>> nodes) {
        List<String> ids = new ArrayList<>(nodes.size());
        if (marker.isEmpty() && !nodes.isEmpty()) {
            ids.add(marker.become(tx, nodes.get(0)));
        }
        if (ids.size() < nodes.size()) {
            List<?> created = (List<?>) tx.value(NODES, Map.of("nodes", nodes.subList(ids.size(), nodes.size())));
            created.forEach(id -> ids.add((String) id));
        }
        return ids;
    }

    /** One scan, when a run goes on with a graph that an earlier run began. */
    private static void findStoredNodes(Transaction tx, Part part) {
        List<List<@Nullable Object>> rows =
                tx.query(STORED_NODES, Map.of("graph", part.position)).rows();
        int expected = part.vertex(part.start);
        boolean[] found = new boolean[expected];
        for (List<@Nullable Object> row : rows) {
            if (!(row.get(0) instanceof Long vertex) || vertex < 0 || vertex >= expected || found[vertex.intValue()]) {
                throw changed(part);
            }
            found[vertex.intValue()] = true;
            part.pending.ids[vertex.intValue()] = String.valueOf(row.get(1));
        }
        if (rows.size() != expected) {
            throw changed(part);
        }
    }

    private static DatabaseException changed(Part part) {
        return new DatabaseException(
                "the nodes of graph " + part.position + " changed while it was stored in part; delete those of this"
                        + " import, and import again",
                null);
    }
}

package dev.neo4jsip.testing;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.GraphSetBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A target held in the plainest way, for the oracle to read. Positions in the lists are the ids. */
public record PlainGraph(List<Vertex> vertices, List<Edge> edges) {
    public record Vertex(Set<String> labels, Map<String, Object> properties) {}

    public record Edge(int from, int to, String type, Map<String, Object> properties) {}

    public static PlainGraph unlabelled(int size) {
        PlainGraph graph = new PlainGraph(new ArrayList<>(), new ArrayList<>());
        for (int v = 0; v < size; v++) {
            graph.vertices.add(new Vertex(Set.of(), Map.of()));
        }
        return graph;
    }

    public static PlainGraph complete(int size) {
        PlainGraph graph = unlabelled(size);
        for (int v = 0; v < size; v++) {
            for (int w = 0; w < v; w++) {
                graph.join(w, v);
            }
        }
        return graph;
    }

    public void join(int from, int to) {
        edges.add(new Edge(from, to, "R", Map.of()));
    }

    /** The key of each graph is its position. */
    public static GraphSet toSet(List<PlainGraph> graphs) {
        GraphSetBuilder builder = new GraphSetBuilder();
        int first = 0;
        for (int position = 0; position < graphs.size(); position++) {
            PlainGraph graph = graphs.get(position);
            builder.addGraph((long) position);
            for (int v = 0; v < graph.vertices.size(); v++) {
                Vertex vertex = graph.vertices.get(v);
                int number = builder.addVertex(position, builder.labelSet(vertex.labels), v);
                vertex.properties.forEach((key, value) -> builder.setVertexProperty(number, key, value));
            }
            for (int e = 0; e < graph.edges.size(); e++) {
                Edge edge = graph.edges.get(e);
                int number = builder.addRelationship(first + edge.from, first + edge.to, builder.type(edge.type), e);
                edge.properties.forEach((key, value) -> builder.setRelationshipProperty(number, key, value));
            }
            first += graph.vertices.size();
        }
        return builder.build();
    }
}

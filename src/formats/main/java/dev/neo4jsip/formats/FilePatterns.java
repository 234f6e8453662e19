package dev.neo4jsip.formats;

import dev.neo4jsip.formats.FileGraph.EdgeStyle;
import dev.neo4jsip.pattern.LabelExpression;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.PatternBuilder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A file's graph as a pattern. Its own properties are no conditions: {@code required} has those of each vertex. */
public final class FilePatterns {
    private record Edge(int from, int to, EdgeStyle style) {}

    private FilePatterns() {}

    public static Pattern toPattern(FileGraph graph, IntFunction<Map<String, Object>> required) {
        PatternBuilder builder = new PatternBuilder();
        for (int v = 0; v < graph.vertexCount(); v++) {
            builder.node("v" + v, LabelExpression.allOf(graph.labels(v)), required.apply(v));
        }
        for (int e : distinctEdges(graph)) {
            String label = graph.style(e).label();
            LabelExpression types = label == null ? LabelExpression.any() : new LabelExpression.Name(label);
            builder.relationship(
                    null, graph.from(e), graph.to(e), graph.style(e).directed(), types, Map.of());
        }
        return builder.build();
    }

    public static Map<String, Object> toMap(FileGraph graph, IntFunction<Map<String, Object>> required) {
        List<Map<String, Object>> nodes = new ArrayList<>();
        for (int v = 0; v < graph.vertexCount(); v++) {
            Map<String, Object> node = new HashMap<>(Map.of("name", "v" + v, "labels", graph.labels(v)));
            if (!required.apply(v).isEmpty()) {
                node.put("properties", required.apply(v));
            }
            nodes.add(node);
        }
        List<Map<String, Object>> relationships = new ArrayList<>();
        for (int e : distinctEdges(graph)) {
            EdgeStyle style = graph.style(e);
            Map<String, Object> relationship = new HashMap<>(
                    Map.of("from", "v" + graph.from(e), "to", "v" + graph.to(e), "directed", style.directed()));
            if (style.label() != null) {
                relationship.put("type", style.type());
            }
            relationships.add(relationship);
        }
        return Map.of("nodes", nodes, "relationships", relationships);
    }

    /** Edges that differ only in their properties are one. */
    private static int[] distinctEdges(FileGraph graph) {
        IntStream all = IntStream.range(0, graph.edgeCount());
        if (graph.edgeProperties().keys().isEmpty()) {
            return all.toArray();
        }
        Set<Edge> seen = new HashSet<>();
        return all.filter(e -> seen.add(
                        graph.style(e).directed() || graph.from(e) <= graph.to(e)
                                ? new Edge(graph.from(e), graph.to(e), graph.style(e))
                                : new Edge(graph.to(e), graph.from(e), graph.style(e))))
                .toArray();
    }
}

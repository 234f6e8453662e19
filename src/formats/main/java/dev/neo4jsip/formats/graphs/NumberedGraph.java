package dev.neo4jsip.formats.graphs;

import dev.neo4jsip.formats.FileGraph;
import dev.neo4jsip.formats.FileGraph.EdgeStyle;
import dev.neo4jsip.formats.FormatException;
import dev.neo4jsip.formats.text.Lines;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/** A graph whose header states the vertex count. No vertex is made until the file has backed that count. */
final class NumberedGraph {
    static final EdgeStyle ARC = new EdgeStyle(null, true);

    // Vertices without edges take no room in the file, so a header could ask for any amount of memory.
    private static final int MOST_UNMENTIONED = 5_000_000;

    private final Lines lines;
    private final int vertices;
    private final FormatException oversized;
    private final IntArrayList ends = new IntArrayList();
    private final List<EdgeStyle> styles = new ArrayList<>();
    private final List<Map<String, Object>> properties = new ArrayList<>();

    /** To be made while {@code lines} is on the header. */
    NumberedGraph(Lines lines, int vertices) {
        this.lines = lines;
        this.vertices = vertices;
        oversized = lines.error("the vertex count is " + vertices + ", but at most " + MOST_UNMENTIONED
                + " vertices can be without edges");
    }

    /** Reads a vertex number that counts from 1, and gives it counted from 0. */
    static int vertex(Lines lines, int vertices) {
        int number = (int) lines.integer("a vertex number", vertices);
        if (number == 0) {
            throw lines.error("this format numbers vertices from 1, but this line has a 0");
        }
        return number - 1;
    }

    static String fromOne(int vertex) {
        return Integer.toString(vertex + 1);
    }

    void edge(int from, int to, EdgeStyle style, Map<String, Object> edgeProperties) {
        ends.add(from);
        ends.add(to);
        styles.add(style);
        properties.add(edgeProperties);
    }

    int edgeCount() {
        return styles.size();
    }

    FileGraph build(IntFunction<String> names) {
        return build(names, v -> List.of(), v -> Map.of());
    }

    FileGraph build(
            IntFunction<String> names,
            IntFunction<List<String>> labels,
            IntFunction<Map<String, Object>> vertexProperties) {
        if (vertices - ends.size() > MOST_UNMENTIONED) {
            throw oversized;
        }
        FileGraph graph = new FileGraph(lines.stem());
        for (int v = 0; v < vertices; v++) {
            graph.addVertex(labels.apply(v), vertexProperties.apply(v));
        }
        graph.nameVertices(names);
        for (int e = 0; e < styles.size(); e++) {
            graph.addEdge(ends.getInt(2 * e), ends.getInt(2 * e + 1), styles.get(e), properties.get(e));
        }
        return graph;
    }
}

package dev.neo4jsip.formats.graphs;

import dev.neo4jsip.formats.FileGraph;
import dev.neo4jsip.formats.FileGraph.EdgeStyle;
import dev.neo4jsip.formats.text.GraphReader;
import dev.neo4jsip.formats.text.Lines;
import org.jspecify.annotations.Nullable;

/** VF's text format: the vertex count, {@code id label} a line, then for each vertex a count and its arcs {@code u v [label]}. */
record GrfReader() implements GraphReader {
    @Override
    public @Nullable FileGraph read(Lines lines) {
        if (!lines.advance()) {
            return null;
        }
        FileGraph graph = new FileGraph(lines.stem());
        int vertices = lines.count("the vertex count");
        lines.end();
        if (vertices == 0 && lines.options().format() == null) {
            throw lines.error("the graph has no vertices");
        }
        for (int v = 0; v < vertices; v++) {
            startWith(lines, v, "the line of each of the graph's vertices");
            graph.addVertex(label(lines));
        }
        for (int v = 0; v < vertices; v++) {
            lines.require("the edge count of each of the graph's vertices");
            int edges = lines.count("an edge count");
            lines.end();
            for (int e = 0; e < edges; e++) {
                startWith(lines, v, "the last of the graph's edges");
                int to = (int) lines.integer("a second vertex number", vertices - 1);
                graph.addEdge(v, to, new EdgeStyle(label(lines), true));
            }
        }
        if (lines.advance()) {
            throw lines.error("the file goes on after the edges of its " + vertices + " vertices");
        }
        return graph;
    }

    private static void startWith(Lines lines, int vertex, String what) {
        lines.require(what);
        if (lines.count("a vertex number") != vertex) {
            throw lines.error("expected this line to start with vertex " + vertex);
        }
    }

    private static @Nullable String label(Lines lines) {
        String label = lines.hasField() ? lines.field("a label") : "#";
        if (label.startsWith("#")) {
            return null;
        }
        lines.end();
        return label;
    }
}

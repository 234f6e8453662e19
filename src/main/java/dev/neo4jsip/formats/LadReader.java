package dev.neo4jsip.formats;

import dev.neo4jsip.formats.FileGraph.EdgeStyle;
import org.jspecify.annotations.Nullable;

/** LAD: the vertex count, then a line for each vertex with its degree and its neighbours. Edges are undirected. */
record LadReader() implements GraphReader {
    @Override
    public @Nullable FileGraph read(Lines lines) {
        if (!lines.advance()) {
            return null;
        }
        FileGraph graph = new FileGraph(lines.stem());
        int vertices = lines.count("the vertex count");
        lines.end();
        for (int v = 0; v < vertices; v++) {
            lines.require("the line of each of the graph's vertices");
            graph.addVertex(null);
            for (int left = lines.count("a degree"); left > 0; left--) {
                graph.addEdge(v, (int) lines.integer("a neighbour's number", vertices - 1), EdgeStyle.PLAIN);
            }
            lines.end();
        }
        if (lines.advance()) {
            throw lines.error("the file goes on after its " + vertices + " vertices");
        }
        return graph;
    }
}

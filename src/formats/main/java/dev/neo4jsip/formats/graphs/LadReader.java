package dev.neo4jsip.formats.graphs;

import dev.neo4jsip.formats.FileGraph;
import dev.neo4jsip.formats.FileGraph.EdgeStyle;
import dev.neo4jsip.formats.text.GraphReader;
import dev.neo4jsip.formats.text.Lines;
import org.jspecify.annotations.Nullable;

/**
 * LAD: the vertex count, then a line for each vertex with its degree and its neighbours. Edges are undirected. A vertex's
 * label comes before its degree, and an edge's after the neighbour.
 */
record LadReader(boolean vertexLabels, boolean edgeLabels) implements GraphReader {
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
            graph.addVertex(vertexLabels ? lines.field("a label") : null);
            for (int left = lines.count("a degree"); left > 0; left--) {
                int neighbour = (int) lines.integer("a neighbour's number", vertices - 1);
                graph.addEdge(
                        v,
                        neighbour,
                        edgeLabels ? new EdgeStyle(lines.field("an edge's label"), false) : EdgeStyle.PLAIN);
            }
            lines.end();
        }
        if (lines.advance()) {
            throw lines.error("the file goes on after its " + vertices + " vertices");
        }
        graph.expectRepeatedEdges();
        return graph;
    }
}

package dev.neo4jsip.formats.graphs;

import dev.neo4jsip.formats.FileGraph;
import dev.neo4jsip.formats.FileGraph.EdgeStyle;
import dev.neo4jsip.formats.text.GraphReader;
import dev.neo4jsip.formats.text.Lines;
import org.jspecify.annotations.Nullable;

/** GFU and its kin: {@code #name}, the vertex count, a label a line, the edge count, then an edge a line. */
record GfuReader(boolean directed, boolean edgeLabels) implements GraphReader {
    @Override
    public @Nullable FileGraph read(Lines lines) {
        // Of several lines that start with #, the last is the name and the others are comments.
        String name = null;
        boolean more = lines.advanceWithComments();
        for (; more && lines.isComment(); more = lines.advanceWithComments()) {
            name = lines.text().startsWith("#") ? lines.text().substring(1).strip() : name;
        }
        if (name == null) {
            if (more) {
                throw lines.error("expected '#' and a graph's name but found " + Lines.quote(lines.text()));
            }
            return null;
        }
        if (!more) {
            throw lines.error("the file ends here, before the vertex count of graph " + Lines.quote(name));
        }
        FileGraph graph = new FileGraph(name);
        int vertices = lines.count("the vertex count");
        lines.end();
        for (int v = 0; v < vertices; v++) {
            lines.require("the label of each of the graph's vertices");
            graph.addVertex(lines.text());
        }
        lines.require("the edge count");
        int edges = lines.count("the edge count");
        lines.end();
        EdgeStyle unlabelled = new EdgeStyle(null, directed);
        for (int e = 0; e < edges; e++) {
            lines.require("the last of the graph's edges");
            int from = (int) lines.integer("a vertex number", vertices - 1);
            int to = (int) lines.integer("a second vertex number", vertices - 1);
            graph.addEdge(from, to, edgeLabels ? new EdgeStyle(lines.rest("the edge's label"), directed) : unlabelled);
            lines.end();
        }
        return graph;
    }
}

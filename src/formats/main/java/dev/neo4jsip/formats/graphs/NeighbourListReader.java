package dev.neo4jsip.formats.graphs;

import dev.neo4jsip.formats.FileGraph;
import dev.neo4jsip.formats.FileGraph.EdgeStyle;
import dev.neo4jsip.formats.text.GraphReader;
import dev.neo4jsip.formats.text.Lines;
import dev.neo4jsip.formats.text.Literals;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A vertex and its neighbours a line, undirected. In Cytoscape's SIF, the edges' type stands between them. */
record NeighbourListReader(boolean typed) implements GraphReader {
    @Override
    public @Nullable FileGraph read(Lines lines) {
        if (!lines.advance()) {
            return null;
        }
        DeclaredGraph graph = new DeclaredGraph(lines);
        // In SIF, a tab anywhere means that names may hold spaces.
        boolean tabbed = typed && lines.head().hasTabsWithinLines();
        do {
            List<String> words = Literals.words(lines, tabbed ? "\t" : (typed ? " \t" : " \t,;"));
            if (words.isEmpty()) {
                continue;
            }
            if (typed && words.size() == 2) {
                throw lines.error("expected a vertex, a type and its targets, but the line has two fields");
            }
            if (!typed && lines.text().contains("{")) {
                throw lines.error("an adjacency list cannot hold attributes; write GraphML or an edge list");
            }
            String from = typed ? words.get(0) : words.get(0).replaceFirst(":$", "");
            graph.vertex(from);
            for (int i = typed ? 2 : 1; i < words.size(); i++) {
                if (typed) {
                    graph.join(from, words.get(i), new EdgeStyle(words.get(1), false), Map.of());
                } else if (i > 1 || !words.get(i).equals(":")) {
                    graph.join(from, words.get(i), EdgeStyle.PLAIN, Map.of());
                }
            }
        } while (lines.advance());
        FileGraph built = graph.buildSorted(lines.stem());
        if (!typed) {
            built.expectRepeatedEdges();
        }
        return built;
    }
}

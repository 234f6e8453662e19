package dev.neo4jsip.formats.graphs;

import dev.neo4jsip.formats.FileGraph;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Writes a file's graph as Cypher. Vertex i is the variable {@code vi}. */
public final class CypherText {
    private CypherText() {}

    public static String pattern(FileGraph graph) {
        return pattern(graph, "v");
    }

    /** With another start for the variables than {@code v}. */
    public static String pattern(FileGraph graph, String stem) {
        List<String> parts = new ArrayList<>();
        for (int v = 0; v < graph.vertexCount(); v++) {
            String labels =
                    graph.labels(v).stream().map(label -> ":" + quoted(label)).collect(Collectors.joining());
            parts.add("(" + stem + v + labels + ")");
        }
        for (int e = 0; e < graph.edgeCount(); e++) {
            parts.add("(" + stem + graph.from(e) + (graph.style(e).directed() ? ")-->(" : ")--(") + stem + graph.to(e)
                    + ")");
        }
        return String.join(", ", parts);
    }

    /** A name that stays a name whatever it holds. Cypher resolves Unicode escapes even between backticks. */
    public static String quoted(String name) {
        return "`" + name.replace("\\u0060", "`").replace("`", "``") + "`";
    }

    /** A plain {@code MATCH} with the inequalities that keep nodes apart where their labels do not. */
    public static String match(FileGraph graph) {
        List<String> apart = new ArrayList<>();
        for (int v = 0; v < graph.vertexCount(); v++) {
            for (int w = 0; w < v; w++) {
                if (graph.labels(v).equals(graph.labels(w))) {
                    apart.add("v" + w + " <> v" + v);
                }
            }
        }
        return "MATCH " + pattern(graph) + (apart.isEmpty() ? "" : " WHERE " + String.join(" AND ", apart));
    }
}

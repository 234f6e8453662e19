package dev.neo4jsip.formats.graphs;

import dev.neo4jsip.formats.FileGraph;
import dev.neo4jsip.formats.FileGraph.EdgeStyle;
import dev.neo4jsip.formats.text.GraphReader;
import dev.neo4jsip.formats.text.Head;
import dev.neo4jsip.formats.text.Lines;
import dev.neo4jsip.formats.text.Literals;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * DIMACS: {@code p edge N M}, then {@code e u v [weight]}, arcs {@code a u v [weight]} and {@code n v label}, with vertices
 * from 1 and comments after {@code c}. PACE writes an edge as {@code u v}.
 */
record DimacsReader() implements GraphReader {
    private static final Pattern SIGNATURE = Pattern.compile("(?i)p[ \\t]++(?:sp|tw|edge|col)[ \\t]++\\d++[ \\t]++\\d");

    @Override
    public Fit fit(Head head) {
        return Fit.bySignature(head, SIGNATURE);
    }

    @Override
    public @Nullable FileGraph read(Lines lines) {
        String kind = nextKind(lines);
        if (kind == null) {
            return null;
        }
        if (!kind.equals("p")) {
            throw lines.error("expected 'p edge N M' but found " + Lines.quote(lines.text()));
        }
        String problem = Literals.lower(lines.field("the problem's name"));
        int vertices = lines.count("the vertex count");
        int edges = lines.count("the edge count");
        Map<Integer, List<String>> labels = new HashMap<>();
        NumberedGraph graph = new NumberedGraph(lines, vertices);
        for (kind = nextKind(lines); kind != null; kind = nextKind(lines)) {
            if (kind.equals("n")) {
                labels.put(NumberedGraph.vertex(lines, vertices), List.of(lines.field("the vertex's label")));
                lines.end();
            } else if (kind.equals("e") || kind.equals("a") || (kind.isEmpty() && !problem.equals("cnf"))) {
                int from = NumberedGraph.vertex(lines, vertices);
                int to = NumberedGraph.vertex(lines, vertices);
                graph.edge(from, to, kind.equals("a") ? NumberedGraph.ARC : EdgeStyle.PLAIN, weight(lines));
            } else {
                throw lines.error("expected 'e', 'a', 'n' or 'c' but found " + Lines.quote(lines.text()));
            }
        }
        // Some published files count each edge twice in the header.
        if (graph.edgeCount() < edges && 2L * graph.edgeCount() != edges) {
            throw lines.error("the file ends after " + graph.edgeCount() + " of its " + edges + " edges");
        }
        return graph.build(NumberedGraph::fromOne, v -> labels.getOrDefault(v, List.of()), v -> Map.of());
    }

    private static Map<String, Object> weight(Lines lines) {
        String field = lines.hasField() ? lines.field("a weight") : "#";
        if (field.startsWith("#") || field.startsWith("//")) {
            return Map.of();
        }
        lines.end();
        return Map.of("weight", Literals.number(lines, "a weight", field));
    }

    /** The letter of the next line that is no comment; empty if the line starts with a number. */
    private static @Nullable String nextKind(Lines lines) {
        while (lines.advance()) {
            if (Character.isDigit(lines.text().charAt(0))) {
                return "";
            }
            String kind = lines.hasField() ? Literals.lower(lines.field("a letter")) : "c";
            if (!kind.equals("c")) {
                return kind;
            }
        }
        return null;
    }
}

package dev.neo4jsip.formats.graphs;

import dev.neo4jsip.formats.FileGraph;
import dev.neo4jsip.formats.FileGraph.EdgeStyle;
import dev.neo4jsip.formats.text.GraphReader;
import dev.neo4jsip.formats.text.Head;
import dev.neo4jsip.formats.text.Lines;
import dev.neo4jsip.formats.text.Literals;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Pajek: {@code *Vertices N}, then sections of arcs, edges, their lists, or a matrix. A relation's name is a type. */
final class PajekReader implements GraphReader {
    private static final Pattern SIGNATURE = Pattern.compile("(?i)\\*(?:vertices\\s++\\d|network\\b)");
    private static final Pattern RELATION = Pattern.compile(":\\s*(\\d+)\\s*(?:\"([^\"]+)\")?");
    private static final List<String> COORDINATES = List.of("x", "y", "z");

    private final Map<Integer, String> names = new HashMap<>();
    private final Map<Integer, Map<String, Object>> places = new HashMap<>();
    private int vertices;
    private int firstMode;

    @Override
    public Fit fit(Head head) {
        return Fit.bySignature(head, SIGNATURE);
    }

    @Override
    public @Nullable FileGraph read(Lines lines) {
        do {
            if (!lines.advance()) {
                return null;
            }
        } while (section(lines).equals("*network"));
        if (!Literals.lower(lines.text()).startsWith("*vertices")) {
            throw lines.error("expected '*Vertices N' but found " + Lines.quote(lines.text()));
        }
        vertices = lines.count("the vertex count");
        firstMode = lines.hasField() ? (int) lines.integer("the size of the first mode", vertices) : 0;
        names.clear();
        places.clear();
        NumberedGraph graph = new NumberedGraph(lines, vertices);
        while (nextInSection(lines)) {
            vertex(lines);
        }
        while (lines.advance() && !Literals.lower(lines.text()).startsWith("*network")) {
            edges(lines, graph);
        }
        Map<Integer, String> known = Map.copyOf(names);
        return graph.build(
                v -> known.getOrDefault(v, NumberedGraph.fromOne(v)),
                v -> List.of(),
                v -> places.getOrDefault(v, Map.of()));
    }

    private void vertex(Lines lines) {
        int vertex = NumberedGraph.vertex(lines, vertices);
        List<String> words = Literals.words(lines, " \t");
        if (words.size() > 1 && names.put(vertex, words.get(1)) != null) {
            throw lines.error("vertex " + (vertex + 1) + " is declared twice");
        }
        Map<String, Object> place = new LinkedHashMap<>();
        for (int i = 2; i < Math.min(5, words.size()) && Literals.number(words.get(i)) != null; i++) {
            place.put(COORDINATES.get(i - 2), Double.valueOf(words.get(i)));
        }
        places.put(vertex, place);
    }

    private void edges(Lines lines, NumberedGraph graph) {
        String section = section(lines);
        Matcher relation = RELATION.matcher(lines.text());
        String type = relation.find() ? relation.group(relation.group(2) == null ? 1 : 2) : null;
        EdgeStyle style = new EdgeStyle(type, !section.startsWith("*edges"));
        switch (section) {
            case "*arcs", "*edges" -> {
                while (nextInSection(lines)) {
                    if (lines.text().matches("\\d+:.*")) {
                        throw lines.error(
                                "a relation's number on an edge cannot be read; give each relation a section");
                    }
                    int from = NumberedGraph.vertex(lines, vertices);
                    int to = NumberedGraph.vertex(lines, vertices);
                    Number weight = lines.hasField() ? Literals.number(lines.field("a weight")) : null;
                    graph.edge(from, to, style, weight == null ? Map.of() : Map.of("weight", weight));
                }
            }
            case "*arcslist", "*edgeslist" -> {
                while (nextInSection(lines)) {
                    int from = NumberedGraph.vertex(lines, vertices);
                    while (lines.hasField()) {
                        graph.edge(from, NumberedGraph.vertex(lines, vertices), style, Map.of());
                    }
                }
            }
            case "*matrix" -> matrix(lines, graph, style);
            case "*partition", "*vector", "*permutation", "*cluster" -> {
                lines.note(section + " is not read");
                boolean more = lines.advance();
                while (more) {
                    more = nextInSection(lines);
                }
            }
            default -> throw lines.error("expected *Arcs, *Edges or *Matrix but found " + Lines.quote(lines.text()));
        }
    }

    private void matrix(Lines lines, NumberedGraph graph, EdgeStyle style) {
        for (int row = 0; row < (firstMode == 0 ? vertices : firstMode); row++) {
            lines.require("the last row of the matrix");
            for (int column = firstMode; column < vertices; column++) {
                Number weight = Literals.number(lines, "a number", lines.field("the last column"));
                if (weight.doubleValue() != 0) {
                    graph.edge(row, column, style, Map.of("weight", weight));
                }
            }
            lines.end();
        }
    }

    private static String section(Lines lines) {
        return Literals.lower(lines.field("a section's name"));
    }

    private static boolean nextInSection(Lines lines) {
        if (!lines.advance()) {
            return false;
        }
        if (lines.text().startsWith("*")) {
            lines.hold();
            return false;
        }
        return true;
    }
}

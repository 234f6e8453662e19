package dev.neo4jsip.formats.graphs;

import dev.neo4jsip.formats.FileGraph;
import dev.neo4jsip.formats.FileGraph.EdgeStyle;
import dev.neo4jsip.formats.text.GraphReader;
import dev.neo4jsip.formats.text.Lines;
import dev.neo4jsip.formats.text.Literals;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * METIS: {@code N M [fmt [ncon]]}, then a line of neighbours for each vertex, from 1. A blank line is a vertex without
 * edges. The digits of {@code fmt} announce vertex sizes, vertex weights and edge weights.
 */
record MetisReader() implements GraphReader {
    @Override
    public @Nullable FileGraph read(Lines lines) {
        if (!lines.advance()) {
            return null;
        }
        int vertices = lines.count("the vertex count");
        int edges = lines.count("the edge count");
        int code = lines.hasField() ? lines.count("the format code") : 0;
        int stated = lines.hasField() ? lines.count("the number of vertex weights") : 1;
        lines.end();
        if (!Integer.toString(code).matches("[01]{1,3}")) {
            throw lines.error("the format code must be up to three digits, each 0 or 1, but is " + code);
        }
        int weights = code / 10 % 10 == 1 ? Math.max(1, stated) : 0;
        FileGraph graph = new FileGraph(lines.stem());
        LongOpenHashSet unanswered = new LongOpenHashSet();
        long listed = 0;
        for (int v = 0; v < vertices; v++) {
            List<String> numbers = nextRow(lines);
            if (numbers == null) {
                // Editors drop blank lines at the end, but a header must not get vertices for nothing.
                if (listed != 2L * edges || vertices - v > v) {
                    throw lines.error("the file ends after " + v + " of its " + vertices + " vertices");
                }
                numbers = List.of();
            }
            int at = code / 100 + weights;
            int step = 1 + code % 10;
            if (numbers.size() < at || (numbers.size() - at) % step != 0) {
                throw lines.error("the line ends before a weight that the format code " + code + " announces");
            }
            graph.addVertex(List.of(), properties(lines, numbers.subList(0, at), code >= 100));
            for (; at < numbers.size(); at += step) {
                int w = neighbour(lines, numbers.get(at), vertices);
                listed += w == v ? 2 : 1;
                if (w >= v) {
                    graph.addEdge(
                            v,
                            w,
                            EdgeStyle.PLAIN,
                            step == 1 ? Map.of() : Map.of("weight", number(lines, numbers.get(at + 1))));
                }
                if (w > v) {
                    unanswered.add(((long) v << 32) | w);
                } else if (w < v && !unanswered.remove(((long) w << 32) | v)) {
                    throw lines.error("vertex " + (v + 1) + " lists " + (w + 1) + " twice, or is not listed by it");
                }
            }
        }
        if (lines.advance()) {
            throw lines.error("the file goes on after its " + vertices + " vertices; a blank line is a vertex");
        }
        if (!unanswered.isEmpty()) {
            long ends = unanswered.iterator().nextLong();
            throw lines.error(
                    "vertex " + ((ends >> 32) + 1) + " lists " + ((int) ends + 1) + ", but is not listed by it");
        }
        if (graph.edgeCount() != edges) {
            throw lines.error("the file has " + graph.edgeCount() + " edges, but its header says " + edges);
        }
        graph.nameVertices(NumberedGraph::fromOne);
        return graph;
    }

    private static @Nullable List<String> nextRow(Lines lines) {
        for (String line = lines.nextVerbatim(); line != null; line = lines.nextVerbatim()) {
            String text = Lines.trim(line);
            if (!text.startsWith("%") && !text.startsWith("#")) {
                return Literals.split(lines, text, " \t,;").stream()
                        .filter(word -> !word.isEmpty())
                        .toList();
            }
        }
        return null;
    }

    private static Map<String, Object> properties(Lines lines, List<String> numbers, boolean hasSize) {
        Map<String, Object> properties = new LinkedHashMap<>();
        List<Number> weights = new ArrayList<>();
        numbers.forEach(text -> weights.add(number(lines, text)));
        if (hasSize) {
            properties.put("size", weights.remove(0));
        }
        if (!weights.isEmpty()) {
            properties.put("weight", weights.size() == 1 ? weights.get(0) : weights);
        }
        return properties;
    }

    private static int neighbour(Lines lines, String text, int vertices) {
        if (!(Literals.number(text) instanceof Long number) || number < 1 || number > vertices) {
            throw lines.error("expected a vertex number from 1 to " + vertices + " but found " + Lines.quote(text));
        }
        return number.intValue() - 1;
    }

    private static Number number(Lines lines, String text) {
        return Literals.number(lines, "a weight", text);
    }
}

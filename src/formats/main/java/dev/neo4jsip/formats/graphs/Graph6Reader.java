package dev.neo4jsip.formats.graphs;

import dev.neo4jsip.formats.FileGraph;
import dev.neo4jsip.formats.FileGraph.EdgeStyle;
import dev.neo4jsip.formats.text.GraphReader;
import dev.neo4jsip.formats.text.Head;
import dev.neo4jsip.formats.text.Lines;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** nauty's graph6, sparse6 and digraph6: a graph a line, whose first character tells them apart. */
final class Graph6Reader implements GraphReader {
    private static final Pattern SIGNATURE = Pattern.compile("(?i)>>(?:graph6|sparse6|digraph6)<<");
    private static final Pattern HEADER = Pattern.compile("^>>(?i:graph6|sparse6|digraph6)<<");
    private static final int BIAS = 63;

    private String line = "";
    private long bit;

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
            line = HEADER.matcher(lines.text()).replaceFirst("");
        } while (line.isEmpty());
        char kind = line.charAt(0);
        line = kind == ':' || kind == '&' ? line.substring(1) : line;
        bit = 0;
        if (line.chars().anyMatch(c -> c < BIAS || c > '~')) {
            throw lines.error("expected a graph in graph6, sparse6 or digraph6 but found " + Lines.quote(lines.text()));
        }
        int vertices = vertexCount(lines);
        NumberedGraph graph = new NumberedGraph(lines, vertices);
        if (kind == ':') {
            sparse(graph, vertices);
        } else {
            dense(lines, graph, vertices, kind == '&');
        }
        return graph.build(Integer::toString);
    }

    private int vertexCount(Lines lines) {
        int marks = line.startsWith("~~") ? 2 : (line.startsWith("~") ? 1 : 0);
        int width = marks == 0 ? 6 : 18 * marks;
        bit = 6L * marks;
        if (bitsLeft() < width) {
            throw lines.error("the line ends before the vertex count");
        }
        long count = take(width);
        if (count > Lines.MOST_ELEMENTS) {
            throw lines.error("the vertex count is " + count + ", but can be at most " + Lines.MOST_ELEMENTS);
        }
        return (int) count;
    }

    private void dense(Lines lines, NumberedGraph graph, int vertices, boolean directed) {
        long bits = directed ? (long) vertices * vertices : vertices * (vertices - 1L) / 2;
        if (bitsLeft() / 6 != (bits + 5) / 6) {
            throw lines.error("the edges of " + vertices + " vertices take " + (bits + 5) / 6
                    + " characters, but the line has " + bitsLeft() / 6);
        }
        for (int v = 0; v < vertices; v++) {
            for (int w = 0; w < (directed ? vertices : v); w++) {
                if (take(1) == 0) {
                    continue;
                }
                if (directed) {
                    graph.edge(v, w, NumberedGraph.ARC, Map.of());
                } else {
                    graph.edge(w, v, EdgeStyle.PLAIN, Map.of());
                }
            }
        }
    }

    private void sparse(NumberedGraph graph, int vertices) {
        int width = Math.max(1, Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(0, vertices - 1)));
        int v = 0;
        while (bitsLeft() > width) {
            v += (int) take(1);
            int w = (int) take(width);
            if (v >= vertices || w >= vertices) {
                return;
            } else if (w > v) {
                v = w;
            } else {
                graph.edge(w, v, EdgeStyle.PLAIN, Map.of());
            }
        }
    }

    private long bitsLeft() {
        return 6L * line.length() - bit;
    }

    private long take(int width) {
        long value = 0;
        for (int i = 0; i < width; i++) {
            value = (value << 1) | (((line.charAt((int) (bit / 6)) - BIAS) >> (int) (5 - bit % 6)) & 1);
            bit++;
        }
        return value;
    }
}

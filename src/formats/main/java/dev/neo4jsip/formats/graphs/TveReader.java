package dev.neo4jsip.formats.graphs;

import dev.neo4jsip.formats.FileGraph;
import dev.neo4jsip.formats.FileGraph.EdgeStyle;
import dev.neo4jsip.formats.text.GraphReader;
import dev.neo4jsip.formats.text.Head;
import dev.neo4jsip.formats.text.Lines;
import dev.neo4jsip.formats.text.Literals;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The {@code t/v/e} formats: {@code t N M} or {@code t # name}, then {@code v id label} and {@code e id id [label]}. Ids
 * may have gaps; vertices are numbered in the order of their lines.
 */
record TveReader() implements GraphReader {
    private static final Pattern SIGNATURE = Pattern.compile("t[ \\t]++(?:#|\\d).*+\\s++v[ \\t]++\\d++[ \\t]");
    private static final int UNSTATED = -1;

    @Override
    public Fit fit(Head head) {
        return Fit.bySignature(head, SIGNATURE);
    }

    @Override
    public @Nullable FileGraph read(Lines lines) {
        // Mining tools end a file with a graph numbered -1.
        if (!advance(lines) || lines.text().matches("[tT]\\s+#\\s+-1")) {
            return null;
        }
        if (lines.isComment() || lines.text().matches("[vV]\\s+\\d.*")) {
            String name = lines.isComment() ? lines.text().replaceFirst("^\\D+", "") : lines.stem();
            if (!lines.isComment()) {
                lines.hold();
            }
            FileGraph graph = new FileGraph(name);
            readElements(lines, graph, true);
            if (graph.vertexCount() == 0) {
                throw lines.error("the graph has no vertices");
            }
            return graph;
        }
        if (!lines.field("'t'").equalsIgnoreCase("t")) {
            throw lines.error("expected 't' to start a graph but found " + Lines.quote(lines.text()));
        }
        boolean statesSize = lines.text().matches("[tT]\\s+\\d+\\s+\\d+");
        int vertices = statesSize ? lines.count("the vertex count") : UNSTATED;
        int edges = statesSize ? lines.count("the edge count") : UNSTATED;
        FileGraph graph =
                new FileGraph(lines.hasField() ? lines.rest("a name").replaceFirst("^#\\s*", "") : lines.stem());
        int edgeLines = readElements(lines, graph, false);
        // Some tools write 't id N' in place of 't N M'.
        boolean isIdAndSize = graph.vertexCount() == edges && graph.vertexCount() != vertices;
        if (statesSize && !isIdAndSize && (graph.vertexCount() != vertices || edgeLines != edges)) {
            throw lines.error("the graph ends with " + graph.vertexCount() + " vertices and " + edgeLines
                    + " edges, but its header says " + vertices + " and " + edges);
        }
        return graph;
    }

    /** Skips comments, except for the {@code # t 1} with which GraMi starts a graph. */
    private static boolean advance(Lines lines) {
        while (lines.advanceWithComments()) {
            if (!lines.isComment() || lines.text().matches("#\\s*[tT]\\s+\\d+")) {
                return true;
            }
        }
        return false;
    }

    private static int readElements(Lines lines, FileGraph graph, boolean startsInComments) {
        Long2IntOpenHashMap numbers = new Long2IntOpenHashMap();
        LongArrayList ids = new LongArrayList();
        int edgeLines = 0;
        while (startsInComments ? advance(lines) : lines.advance()) {
            String kind = lines.isComment() ? "t" : Literals.lower(lines.field("'v' or 'e'"));
            if (kind.equals("t")) {
                lines.hold();
                break;
            } else if (kind.equals("v")) {
                long id = lines.integer("a vertex id", Long.MAX_VALUE - 1);
                if (numbers.containsKey(id)) {
                    throw lines.error("vertex " + id + " is declared twice");
                }
                ids.add(id);
                numbers.put(id, graph.addVertex(lines.field("the vertex's label")));
            } else if (kind.equals("e")) {
                int from = declared(lines, numbers);
                int to = declared(lines, numbers);
                graph.addEdge(
                        from, to, lines.hasField() ? new EdgeStyle(lines.field("a label"), false) : EdgeStyle.PLAIN);
                lines.end();
                edgeLines++;
            } else {
                throw lines.error("expected 't', 'v' or 'e' but found " + Lines.quote(kind));
            }
        }
        graph.nameVertices(v -> Long.toString(ids.getLong(v)));
        return edgeLines;
    }

    private static int declared(Lines lines, Long2IntOpenHashMap numbers) {
        long id = lines.integer("a vertex id", Long.MAX_VALUE - 1);
        if (!numbers.containsKey(id)) {
            throw lines.error("vertex " + id + " has not been declared");
        }
        return numbers.get(id);
    }
}

package dev.neo4jsip.formats;

import dev.neo4jsip.formats.FileGraph.EdgeStyle;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.jspecify.annotations.Nullable;

/** DIMACS: {@code p edge N M}, then {@code e u v} and {@code n v label}, with vertices from 1 and comments after {@code c}. */
record DimacsReader() implements GraphReader {
    // No line has to back the header's claim, so it could ask for any amount of memory.
    private static final int MOST_VERTICES = 50_000_000;

    @Override
    public @Nullable FileGraph read(Lines lines) {
        String kind = nextKind(lines);
        if (kind == null) {
            return null;
        }
        if (!kind.equals("p")) {
            throw lines.error("expected 'p edge N M' but found " + Lines.quote(lines.text()));
        }
        lines.field("the problem's name");
        int vertices = (int) lines.integer("the vertex count", MOST_VERTICES);
        int edges = lines.count("the edge count");
        Int2ObjectOpenHashMap<String> labels = new Int2ObjectOpenHashMap<>();
        IntArrayList ends = new IntArrayList();
        for (kind = nextKind(lines); kind != null; kind = nextKind(lines)) {
            if (kind.equals("e")) {
                ends.add(vertex(lines, vertices));
                ends.add(vertex(lines, vertices));
            } else if (kind.equals("n")) {
                labels.put(vertex(lines, vertices), lines.field("the vertex's label"));
            } else {
                throw lines.error("expected 'e', 'n' or 'c' but found " + Lines.quote(kind));
            }
            lines.end();
        }
        // Some published files count each edge twice in the header.
        if (ends.size() / 2 < edges && ends.size() != edges) {
            throw lines.error("the file ends after " + ends.size() / 2 + " of its " + edges + " edges");
        }
        FileGraph graph = new FileGraph(lines.stem());
        for (int v = 0; v < vertices; v++) {
            graph.addVertex(labels.get(v));
        }
        graph.nameVertices(v -> Integer.toString(v + 1));
        for (int i = 0; i < ends.size(); i += 2) {
            graph.addEdge(ends.getInt(i), ends.getInt(i + 1), EdgeStyle.PLAIN);
        }
        return graph;
    }

    private static @Nullable String nextKind(Lines lines) {
        while (lines.advance()) {
            String kind = lines.hasField() ? lines.field("a letter") : "c";
            if (!kind.equals("c")) {
                return kind;
            }
        }
        return null;
    }

    private static int vertex(Lines lines, int vertices) {
        int number = (int) lines.integer("a vertex number", vertices);
        if (number == 0) {
            throw lines.error("DIMACS numbers vertices from 1, but this line has a 0");
        }
        return number - 1;
    }
}

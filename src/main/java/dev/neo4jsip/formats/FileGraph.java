package dev.neo4jsip.formats;

import dev.neo4jsip.graph.GraphSetBuilder;
import dev.neo4jsip.graph.Interner;
import dev.neo4jsip.pattern.LabelExpression;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.PatternBuilder;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One graph as a file gives it, with vertices numbered from 0. An edge that is given again is the same edge. */
public final class FileGraph {
    /** The type of a relationship made from an edge without a label. */
    public static final String PLAIN_EDGE = "EDGE";

    private final String name;
    private final Interner<List<String>> labelLists = new Interner<>();
    private final IntArrayList labels = new IntArrayList();
    private final Interner<EdgeStyle> styles = new Interner<>();
    private final List<LongOpenHashSet> seenByStyle = new ArrayList<>();
    private final IntArrayList from = new IntArrayList();
    private final IntArrayList to = new IntArrayList();
    private final IntArrayList style = new IntArrayList();

    private @Nullable IntFunction<String> vertexNames;
    private int repeatedEdges;

    /** What an edge has besides its ends. */
    public record EdgeStyle(@Nullable String label, boolean directed) {
        public static final EdgeStyle PLAIN = new EdgeStyle(null, false);

        public String type() {
            return label == null ? PLAIN_EDGE : label;
        }
    }

    public FileGraph(String name) {
        this.name = name;
    }

    public int addVertex(@Nullable String label) {
        labels.add(labelLists.intern(label == null ? List.of() : List.of(label)));
        return labels.size() - 1;
    }

    public void addEdge(int start, int end, EdgeStyle edgeStyle) {
        boolean sameAsLast = !style.isEmpty() && styles.get(style.topInt()).equals(edgeStyle);
        int number = sameAsLast ? style.topInt() : styles.intern(edgeStyle);
        if (number == seenByStyle.size()) {
            seenByStyle.add(new LongOpenHashSet());
        }
        boolean turned = !edgeStyle.directed() && start > end;
        if (seenByStyle.get(number).add(turned ? (long) end << 32 | start : (long) start << 32 | end)) {
            from.add(start);
            to.add(end);
            style.add(number);
        } else {
            repeatedEdges++;
        }
    }

    /** Says what the file calls the vertices. */
    void nameVertices(IntFunction<String> names) {
        vertexNames =
                IntStream.range(0, vertexCount()).allMatch(v -> names.apply(v).equals(Integer.toString(v)))
                        ? null
                        : names;
    }

    /** Whether the file calls the vertices anything but their numbers. */
    public boolean hasVertexNames() {
        return vertexNames != null;
    }

    public String vertexName(int vertex) {
        return vertexNames == null ? Integer.toString(vertex) : vertexNames.apply(vertex);
    }

    /** How often an edge was given again, unless the format does that as a rule. */
    public int repeatedEdges() {
        return repeatedEdges;
    }

    void expectRepeatedEdges() {
        repeatedEdges = 0;
    }

    public String name() {
        return name;
    }

    public int vertexCount() {
        return labels.size();
    }

    public int edgeCount() {
        return from.size();
    }

    /** The vertex's one label, or none. */
    public List<String> labels(int vertex) {
        return labelLists.get(labels.getInt(vertex));
    }

    public int from(int edge) {
        return from.getInt(edge);
    }

    public int to(int edge) {
        return to.getInt(edge);
    }

    public EdgeStyle style(int edge) {
        return styles.get(style.getInt(edge));
    }

    public boolean hasDirectedEdges() {
        return styles.values().stream().anyMatch(EdgeStyle::directed);
    }

    /** Vertex i becomes the node {@code vi}. A vertex or an edge without a label fits any. */
    public Pattern toPattern() {
        PatternBuilder builder = new PatternBuilder();
        for (int v = 0; v < vertexCount(); v++) {
            builder.node("v" + v, LabelExpression.allOf(labels(v)), Map.of());
        }
        for (int e = 0; e < edgeCount(); e++) {
            String label = style(e).label();
            LabelExpression types = label == null ? LabelExpression.any() : new LabelExpression.Name(label);
            builder.relationship(null, from(e), to(e), style(e).directed(), types, Map.of());
        }
        return builder.build();
    }

    /** The pattern in its map form, for a procedure. */
    public Map<String, Object> toMap() {
        List<Map<String, Object>> relationships = new ArrayList<>();
        for (int e = 0; e < edgeCount(); e++) {
            Map<String, Object> relationship =
                    new HashMap<>(Map.of("from", "v" + from(e), "to", "v" + to(e), "directed", style(e).directed()));
            if (style(e).label() != null) {
                relationship.put("type", style(e).type());
            }
            relationships.add(relationship);
        }
        return Map.of(
                "nodes",
                IntStream.range(0, vertexCount())
                        .mapToObj(v -> Map.of("name", "v" + v, "labels", labels(v)))
                        .toList(),
                "relationships",
                relationships);
    }

    /**
     * Adds this graph, with each vertex's number as its id. {@code bothWays} stores an undirected edge in each direction,
     * so that a directed pattern finds it from either end.
     */
    public void addTo(GraphSetBuilder builder, @Nullable Object key, boolean bothWays) {
        int graph = builder.addGraph(key);
        int[] labelSets =
                labelLists.values().stream().mapToInt(builder::labelSet).toArray();
        int[] types = styles.values().stream()
                .mapToInt(edgeStyle -> builder.type(edgeStyle.type()))
                .toArray();
        int first = 0;
        for (int v = 0; v < vertexCount(); v++) {
            first = builder.addVertex(graph, labelSets[labels.getInt(v)], v) - v;
        }
        for (int e = 0; e < edgeCount(); e++) {
            builder.addRelationship(first + from(e), first + to(e), types[style.getInt(e)], e);
            if (bothWays && !style(e).directed() && from(e) != to(e)) {
                builder.addRelationship(first + to(e), first + from(e), types[style.getInt(e)], e);
            }
        }
    }
}

package dev.neo4jsip.formats;

import dev.neo4jsip.graph.GraphSetBuilder;
import dev.neo4jsip.graph.Interner;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.values.Values;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One graph as a file gives it, with vertices numbered from 0. An edge that is given again, with the same properties, is the same edge. */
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

    private final PropertyTable vertexProperties = new PropertyTable();
    private final PropertyTable edgeProperties = new PropertyTable();
    // Edges with properties, by a hash of all that they have. One whose hash is taken goes under the next number.
    private final Long2IntOpenHashMap describedEdges = new Long2IntOpenHashMap();

    private @Nullable IntFunction<String> vertexNames;
    private @Nullable MoleculeSource molecule;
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
        return addVertex(label == null ? List.of() : List.of(label), Map.of());
    }

    public int addVertex(List<String> vertexLabels, Map<String, Object> properties) {
        int vertex = labels.size();
        labels.add(labelLists.intern(vertexLabels));
        properties.forEach((key, value) -> vertexProperties.set(vertex, key, value));
        return vertex;
    }

    public void addEdge(int start, int end, EdgeStyle edgeStyle) {
        addEdge(start, end, edgeStyle, Map.of());
    }

    /** Edges that differ in their properties are parallel. */
    public void addEdge(int start, int end, EdgeStyle edgeStyle, Map<String, Object> properties) {
        boolean sameAsLast = !style.isEmpty() && styles.get(style.topInt()).equals(edgeStyle);
        int number = sameAsLast ? style.topInt() : styles.intern(edgeStyle);
        if (number == seenByStyle.size()) {
            seenByStyle.add(new LongOpenHashSet());
        }
        long ends = ends(start, end, edgeStyle);
        if (properties.isEmpty() ? seenByStyle.get(number).add(ends) : isNew(ends, number, properties)) {
            int edge = from.size();
            from.add(start);
            to.add(end);
            style.add(number);
            properties.forEach((key, value) -> edgeProperties.set(edge, key, value));
        } else {
            repeatedEdges++;
        }
    }

    private static long ends(int start, int end, EdgeStyle edgeStyle) {
        return !edgeStyle.directed() && start > end ? (long) end << 32 | start : (long) start << 32 | end;
    }

    private boolean isNew(long ends, int styleNumber, Map<String, Object> properties) {
        long hash = HashCommon.mix(HashCommon.mix(ends) + styleNumber) + HashCommon.mix((long) properties.hashCode());
        for (; describedEdges.containsKey(hash); hash++) {
            int e = describedEdges.get(hash);
            if (style.getInt(e) == styleNumber
                    && ends(from(e), to(e), style(e)) == ends
                    && edgeProperties.of(e).equals(properties)) {
                return false;
            }
        }
        describedEdges.put(hash, edgeCount());
        return true;
    }

    public PropertyTable vertexProperties() {
        return vertexProperties;
    }

    public PropertyTable edgeProperties() {
        return edgeProperties;
    }

    /** Says what the file calls the vertices. */
    public void nameVertices(IntFunction<String> names) {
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

    public void expectRepeatedEdges() {
        repeatedEdges = 0;
    }

    /** Null unless it was read from SMILES or SDF. */
    public @Nullable MoleculeSource molecule() {
        return molecule;
    }

    public void setMolecule(MoleculeSource source) {
        molecule = source;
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

    public boolean hasUndirectedEdges() {
        return !styles.values().stream().allMatch(EdgeStyle::directed);
    }

    /** Vertex i becomes the node {@code vi}. A vertex or an edge without a label fits any. */
    public Pattern toPattern() {
        return FilePatterns.toPattern(this, vertex -> Map.of());
    }

    /**
     * Adds this graph, with each vertex's number as its id. {@code bothWays} stores an undirected edge in each direction,
     * so that a directed pattern finds it from either end.
     */
    public void addTo(GraphSetBuilder builder, @Nullable Object key, boolean bothWays) {
        addTo(builder, key, bothWays, Set.of(), Set.of());
    }

    /** Adds the properties with these keys too. */
    public void addTo(
            GraphSetBuilder builder,
            @Nullable Object key,
            boolean bothWays,
            Set<String> vertexKeys,
            Set<String> edgeKeys) {
        int graph = builder.addGraph(key);
        int[] labelSets =
                labelLists.values().stream().mapToInt(builder::labelSet).toArray();
        int[] types = styles.values().stream()
                .mapToInt(edgeStyle -> builder.type(edgeStyle.type()))
                .toArray();
        int first = 0;
        for (int v = 0; v < vertexCount(); v++) {
            first = builder.addVertex(graph, labelSets[labels.getInt(v)], v) - v;
            for (String property : vertexKeys) {
                Object value = Values.normalise(vertexProperties.get(v, property));
                if (value != null) {
                    builder.setVertexProperty(first + v, property, value);
                }
            }
        }
        for (int e = 0; e < edgeCount(); e++) {
            int forward = builder.addRelationship(first + from(e), first + to(e), types[style.getInt(e)], e);
            int last = forward;
            if (bothWays && !style(e).directed() && from(e) != to(e)) {
                last = builder.addRelationship(first + to(e), first + from(e), types[style.getInt(e)], e);
            }
            for (String property : edgeKeys) {
                Object value = Values.normalise(edgeProperties.get(e, property));
                for (int r = forward; value != null && r <= last; r++) {
                    builder.setRelationshipProperty(r, property, value);
                }
            }
        }
    }
}

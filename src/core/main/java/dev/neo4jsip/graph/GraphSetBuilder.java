package dev.neo4jsip.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Collects graphs, in any order, for a {@link GraphSet}.
 *
 * <pre>{@code
 * GraphSetBuilder builder = new GraphSetBuilder();
 * int water = builder.addGraph("water");
 * int o = builder.addVertex(water, builder.labelSet(List.of("O")), 1);
 * int h = builder.addVertex(water, builder.labelSet(List.of("H")), 2);
 * builder.addRelationship(o, h, builder.type("BOND"), 1);
 * GraphSet graphs = builder.build();
 * }</pre>
 *
 * Building takes time close to linear in the vertices and relationships.
 */
public final class GraphSetBuilder {
    /** Vertices with more ends of relationships than this rank alike. */
    public static final int TOP_DEGREE = 1023;

    private final List<@Nullable Object> keys = new ArrayList<>();
    private final Interner<Set<String>> labelSets = new Interner<>();
    private final Interner<String> types = new Interner<>();

    private final IntArrayList vertexGraph = new IntArrayList();
    private final IntArrayList vertexKind = new IntArrayList();
    private final LongArrayList vertexIds = new LongArrayList();
    private final Properties.Builder vertexProperties = new Properties.Builder();

    private final IntArrayList from = new IntArrayList();
    private final IntArrayList to = new IntArrayList();
    private final IntArrayList relationshipType = new IntArrayList();
    private final LongArrayList relationshipIds = new LongArrayList();
    private final Properties.Builder relationshipProperties = new Properties.Builder();

    public int addGraph(@Nullable Object key) {
        keys.add(key);
        return keys.size() - 1;
    }

    /** The number by which {@link #addVertex} knows a set of labels. */
    public int labelSet(Collection<String> labels) {
        return labelSets.intern(Set.copyOf(labels));
    }

    /** The number by which {@link #addRelationship} knows a type. */
    public int type(String name) {
        return types.intern(name);
    }

    /** Returns the vertex's number in this builder. {@code id} is the caller's own and is only handed back. */
    public int addVertex(int graph, int labelSet, long id) {
        Objects.checkIndex(graph, keys.size());
        Objects.checkIndex(labelSet, labelSets.size());
        vertexGraph.add(graph);
        vertexKind.add(labelSet);
        vertexIds.add(id);
        return vertexIds.size() - 1;
    }

    public void relabel(int vertex, int labelSet) {
        vertexKind.set(vertex, Objects.checkIndex(labelSet, labelSets.size()));
    }

    public int vertexCount() {
        return vertexIds.size();
    }

    public long idOf(int vertex) {
        return vertexIds.getLong(vertex);
    }

    public Set<String> labelsOf(int vertex) {
        return labelSets.get(vertexKind.getInt(vertex));
    }

    public int graphOf(int vertex) {
        return vertexGraph.getInt(vertex);
    }

    /** Joins two vertices of one graph and returns the relationship's number in this builder. */
    public int addRelationship(int start, int end, int type, long id) {
        Objects.checkIndex(type, types.size());
        if (graphOf(start) != graphOf(end)) {
            throw new IllegalArgumentException("Relationship " + id + " joins vertices of different graphs");
        }
        from.add(start);
        to.add(end);
        relationshipType.add(type);
        relationshipIds.add(id);
        return from.size() - 1;
    }

    public void setVertexProperty(int vertex, String key, Object value) {
        vertexProperties.set(Objects.checkIndex(vertex, vertexIds.size()), key, value);
    }

    public void setRelationshipProperty(int relationship, String key, Object value) {
        relationshipProperties.set(Objects.checkIndex(relationship, from.size()), key, value);
    }

    /** Builds the set with its graphs in the order they were added. */
    public GraphSet build() {
        return build(Comparator.comparingInt(unused -> 0), Guard.NONE);
    }

    /** Builds the set with its graphs sorted by key. */
    public GraphSet build(Comparator<@Nullable Object> keyOrder, Guard guard) {
        return build(
                keyOrder,
                DictionaryColumn.asGiven(labelSets.values(), vertexKind),
                DictionaryColumn.asGiven(types.values(), relationshipType),
                false,
                guard);
    }

    /**
     * Builds a set whose layout, and so the order of its matches, depends only on its contents. Graphs are sorted by key,
     * label sets and types by name, and elements that are otherwise alike by id.
     */
    public GraphSet buildCanonical(Comparator<@Nullable Object> keyOrder, Guard guard) {
        return build(
                keyOrder,
                DictionaryColumn.sorted(labelSets.values(), vertexKind, LabelGroups.KIND_ORDER),
                DictionaryColumn.sorted(types.values(), relationshipType, Comparator.naturalOrder()),
                true,
                guard);
    }

    private GraphSet build(
            Comparator<@Nullable Object> keyOrder,
            DictionaryColumn<Set<String>> kinds,
            DictionaryColumn<String> usedTypes,
            boolean byId,
            Guard guard) {
        int[] graphOrder = CountingSort.identity(keys.size());
        IntArrays.stableSort(graphOrder, (a, b) -> {
            guard.checkAtStep(a);
            return keyOrder.compare(keys.get(a), keys.get(b));
        });
        @Nullable Object[] sortedKeys = new Object[graphOrder.length];
        for (int g = 0; g < graphOrder.length; g++) {
            sortedKeys[g] = keys.get(graphOrder[g]);
        }
        int[] graphRank = CountingSort.inverse(graphOrder);
        int[] graphOf = new int[vertexIds.size()];
        for (int v = 0; v < graphOf.length; v++) {
            graphOf[v] = graphRank[vertexGraph.getInt(v)];
        }

        int[] order = byId ? Ids.ascending(vertexIds, guard) : CountingSort.identity(graphOf.length);
        order = sortByDegree(order, guard);
        order = CountingSort.sort(order, kinds.numbers(), kinds.values().size(), guard);
        order = CountingSort.sort(order, graphOf, keys.size(), guard);
        LabelGroups groups = new LabelGroups(keys.size(), order, graphOf, kinds.numbers(), kinds.values());

        AdjacencyBuilder lists = new AdjacencyBuilder(
                from, to, usedTypes.numbers(), byId ? relationshipIds : null, CountingSort.inverse(order), guard);
        Adjacency adjacency = lists.build();
        int[] relationshipOrder = lists.relationshipOrder();
        return new GraphSet(
                sortedKeys,
                groups,
                adjacency,
                new NeighbourLabels(groups, adjacency, guard),
                new LabelCounts(groups, guard),
                usedTypes.values(),
                new GraphSet.Elements(new Ids(vertexIds, order), vertexProperties.build(order, guard)),
                new GraphSet.Elements(
                        new Ids(relationshipIds, relationshipOrder),
                        relationshipProperties.build(relationshipOrder, guard)));
    }

    /** Well-connected vertices come first in their group, so a search that takes them in order tries the best first. */
    private int[] sortByDegree(int[] order, Guard guard) {
        int[] rank = new int[vertexIds.size()];
        for (int r = 0; r < from.size(); r++) {
            rank[from.getInt(r)]++;
            rank[to.getInt(r)]++;
        }
        int top = 0;
        for (int degree : rank) {
            top = Math.max(top, Math.min(TOP_DEGREE, degree));
        }
        for (int v = 0; v < rank.length; v++) {
            rank[v] = Math.max(0, top - rank[v]);
        }
        return CountingSort.sort(order, rank, top + 1, guard);
    }
}

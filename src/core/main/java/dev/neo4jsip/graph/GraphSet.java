package dev.neo4jsip.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One graph or a collection, immutable and safe to share between threads. Made by {@link GraphSetBuilder}.
 *
 * <p>Vertices and relationships are numbered across the whole set, in an order of the set's own choosing;
 * {@link #vertexId} and {@link #relationshipId} give back the ids they were added with. A set costs about 24 bytes a
 * vertex and 28 a relationship, plus its properties. It is serializable so that it can move between processes of
 * one release; that is no storage format.
 */
public final class GraphSet implements Serializable {
    private static final long serialVersionUID = 1;

    private final @Nullable Object[] keys;
    private final LabelGroups groups;
    private final Adjacency adjacency;
    private final NeighbourLabels neighbourLabels;
    private final LabelCounts labelCounts;
    private final List<String> types;
    private final Elements vertices;
    private final Elements relationships;
    private transient volatile @Nullable DerivedCache memo;
    private transient volatile long bytes;

    public record Elements(Ids ids, Properties properties) implements Serializable {
        long bytes() {
            return ids.bytes() + properties.bytes();
        }

        Elements with(String key, @Nullable Object[] values) {
            if (values.length != ids.size()) {
                throw new IllegalArgumentException(
                        "Property '" + key + "' has " + values.length + " values for " + ids.size() + " elements");
            }
            return new Elements(ids, properties.with(key, values));
        }

        Elements withOnly(Set<String> keys) {
            return new Elements(ids, properties.withOnly(keys));
        }

        public static Elements gather(List<Elements> sources, CopyPlan moves, Guard guard) {
            return new Elements(
                    Ids.gather(sources.stream().map(Elements::ids).toList(), moves, new int[0], new long[0]),
                    Properties.gather(sources.stream().map(Elements::properties).toList(), moves, guard));
        }
    }

    public GraphSet(
            @Nullable Object[] keys,
            LabelGroups groups,
            Adjacency adjacency,
            NeighbourLabels neighbourLabels,
            LabelCounts labelCounts,
            List<String> types,
            Elements vertices,
            Elements relationships) {
        this.keys = keys;
        this.groups = groups;
        this.adjacency = adjacency;
        this.neighbourLabels = neighbourLabels;
        this.labelCounts = labelCounts;
        this.types = types;
        this.vertices = vertices;
        this.relationships = relationships;
    }

    public int graphCount() {
        return keys.length;
    }

    public @Nullable Object key(int graph) {
        return keys[graph];
    }

    /** The vertices of graph g are {@code firstVertex(g)} up to {@code firstVertex(g + 1)}. */
    public int firstVertex(int graph) {
        return groups.firstVertex[groups.firstGroup[graph]];
    }

    public int vertexCount() {
        return vertices.ids().size();
    }

    public int relationshipCount() {
        return relationships.ids().size();
    }

    public long vertexId(int vertex) {
        return vertices.ids().get(vertex);
    }

    /** The vertices that were added with an id. The first call sorts all ids. */
    public int[] verticesWithId(long id) {
        return vertices.ids().find(id);
    }

    /** Those with any of some ids, ascending. */
    public int[] verticesWithIds(Set<Long> ids) {
        IntArrayList found = new IntArrayList(ids.size());
        for (long id : ids) {
            found.addElements(found.size(), verticesWithId(id));
        }
        found.unstableSort(null);
        return found.toIntArray();
    }

    public int graphOf(int vertex) {
        int group = Adjacency.seek(groups.firstVertex, 0, groups.firstVertex.length, vertex + 1) - 1;
        return Adjacency.seek(groups.firstGroup, 0, groups.firstGroup.length, group + 1) - 1;
    }

    public long relationshipId(int relationship) {
        return relationships.ids().get(relationship);
    }

    public Properties vertexProperties() {
        return vertices.properties();
    }

    public Properties relationshipProperties() {
        return relationships.properties();
    }

    public Properties properties(boolean ofNodes) {
        return (ofNodes ? vertices : relationships).properties();
    }

    public LabelGroups groups() {
        return groups;
    }

    public Adjacency adjacency() {
        return adjacency;
    }

    public NeighbourLabels neighbourLabels() {
        return neighbourLabels;
    }

    public LabelCounts labelCounts() {
        return labelCounts;
    }

    /** The names of the relationship types, by number. */
    public List<String> types() {
        return types;
    }

    /** Where plans for these graphs are kept. Threads that come first together may each get their own. */
    public DerivedCache memo() {
        DerivedCache current = memo;
        if (current == null) {
            current = new DerivedCache();
            memo = current;
        }
        return current;
    }

    /** The same set with one more column, or another. It keeps the array, and shares all else. */
    public GraphSet withVertexProperty(String key, @Nullable Object[] valuesByVertex) {
        return with(keys, vertices.with(key, valuesByVertex), relationships);
    }

    /** As {@link #withVertexProperty}. */
    public GraphSet withRelationshipProperty(String key, @Nullable Object[] valuesByRelationship) {
        return with(keys, vertices, relationships.with(key, valuesByRelationship));
    }

    /** The same set without its other properties. */
    public GraphSet withOnlyProperties(Set<String> vertexKeys, Set<String> relationshipKeys) {
        return with(keys, vertices.withOnly(vertexKeys), relationships.withOnly(relationshipKeys));
    }

    public GraphSet with(@Nullable Object[] newKeys, Elements newVertices, Elements newRelationships) {
        return new GraphSet(
                newKeys, groups, adjacency, neighbourLabels, labelCounts, types, newVertices, newRelationships);
    }

    @Nullable
    public Object[] keys() {
        return keys;
    }

    public Elements vertices() {
        return vertices;
    }

    public Elements relationships() {
        return relationships;
    }

    /** Roughly what the set occupies on the heap. Every call gives the same. */
    public long bytes() {
        if (bytes == 0) {
            synchronized (this) {
                bytes = bytes == 0 ? measure() : bytes;
            }
        }
        return bytes;
    }

    private long measure() {
        long sum = groups.bytes() + adjacency.bytes() + neighbourLabels.bytes() + labelCounts.bytes();
        for (Object key : keys) {
            sum += 4 + Properties.bytesOf(key);
        }
        return sum + vertices.bytes() + relationships.bytes();
    }

    /** Roughly what it takes to copy some of the vertices and slots, with the tables that renumber them. */
    public long bytesToCopy(long vertexCount, long slotCount) {
        return vertexCount * (44 + 4L * vertexProperties().columnCount())
                + slotCount * (20 + 4L * relationshipProperties().columnCount());
    }
}

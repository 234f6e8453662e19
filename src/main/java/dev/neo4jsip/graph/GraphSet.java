package dev.neo4jsip.graph;

import java.io.Serializable;
import java.util.List;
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
    private transient volatile @Nullable Memo memo;

    record Elements(Ids ids, Properties properties) implements Serializable {
        long bytes() {
            return ids.bytes() + properties.bytes();
        }
    }

    GraphSet(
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
    public Memo memo() {
        Memo current = memo;
        if (current == null) {
            current = new Memo();
            memo = current;
        }
        return current;
    }

    /** Roughly what the set occupies on the heap. */
    public long bytes() {
        long bytes = groups.bytes() + adjacency.bytes() + neighbourLabels.bytes() + labelCounts.bytes();
        for (Object key : keys) {
            bytes += 4 + Properties.bytesOf(key);
        }
        return bytes + vertices.bytes() + relationships.bytes();
    }
}

package dev.neo4jsip.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One state of graphs that change, immutable and safe to share between threads. Not a stable part of the interface.
 *
 * <p>A version is a base set and perhaps a small overlay, which has the graphs that changed since the base was made. One graph
 * has {@link #changes} in its place. Its
 * graphs are numbered from 0 in key order, across both. Memory is reserved with a guard only while a method works; the
 * caller accounts for the layers that it keeps.
 */
public final class GraphVersion {
    private static final long TYPICAL_EDIT_GRAPHS = 2;

    private final List<GraphSet> layers;
    /** The graphs of both layers, in key order. */
    public final List<GraphRange> parts;
    // The number of each part's first graph, and then the number of graphs.
    private final int[] firstGraph;
    public final boolean isCollection;
    private final @Nullable Comparator<@Nullable Object> keyOrder;
    /** Elements of the overlay that edits have copied without changing their graphs. */
    public final long wasted;

    private final int vertexCount;
    private final int relationshipCount;
    private @Nullable LayeredGraph changes;
    private long bytesOfChanges;

    private GraphVersion(
            List<GraphSet> layers,
            List<GraphRange> parts,
            boolean isCollection,
            @Nullable Comparator<@Nullable Object> keyOrder,
            long wasted,
            int vertexCount,
            int relationshipCount) {
        this.layers = layers;
        this.parts = parts;
        this.isCollection = isCollection;
        this.keyOrder = keyOrder;
        this.wasted = wasted;
        firstGraph = new int[parts.size() + 1];
        for (int i = 0; i < parts.size(); i++) {
            firstGraph[i + 1] = firstGraph[i] + parts.get(i).graphCount();
        }
        this.vertexCount = vertexCount;
        this.relationshipCount = relationshipCount;
    }

    private GraphVersion(GraphSet set, boolean isCollection, @Nullable Comparator<@Nullable Object> keyOrder) {
        this(
                List.of(set),
                List.of(GraphRange.whole(set)),
                isCollection,
                keyOrder,
                0,
                set.vertexCount(),
                set.relationshipCount());
    }

    /**
     * A first version, which can be edited.
     *
     * @param canonical made by {@link GraphSetBuilder#buildCanonical} with the same order
     * @param isCollection whether graphs come and go with their vertices; if not, there is always exactly one
     * @param keyOrder gives 0 exactly for keys of the same graph
     */
    public static GraphVersion of(GraphSet canonical, boolean isCollection, Comparator<@Nullable Object> keyOrder) {
        if (!isCollection && canonical.graphCount() != 1) {
            throw new IllegalArgumentException("Expected one graph, but the set has " + canonical.graphCount());
        }
        return new GraphVersion(canonical, isCollection, keyOrder);
    }

    /** A version that cannot be edited. */
    public static GraphVersion of(GraphSet any) {
        return new GraphVersion(any, true, null);
    }

    /**
     * The same base with another overlay.
     *
     * @param next the graphs of both layers, in key order
     * @param waste the elements of the overlay that edits have copied without changing their graphs
     * @param replaced the graphs that the overlay was made from
     */
    public GraphVersion withOverlay(GraphSet overlay, List<GraphRange> next, long waste, GraphSet replaced) {
        return new GraphVersion(
                List.of(layers.get(0), overlay),
                next,
                true,
                keyOrder,
                waste,
                vertexCount + overlay.vertexCount() - replaced.vertexCount(),
                relationshipCount + overlay.relationshipCount() - replaced.relationshipCount());
    }

    /** One graph, as it is with some changes beside its arrays. The counts include those. */
    public GraphVersion withChanges(LayeredGraph layered, int vertices, int relationships, long bytes) {
        GraphVersion next = new GraphVersion(layers, parts, false, keyOrder, 0, vertices, relationships);
        next.changes = layered;
        next.bytesOfChanges = bytes;
        return next;
    }

    /** Null unless it is one graph that has changes beside its arrays. Only the walk reads through those. */
    public @Nullable LayeredGraph changes() {
        return changes;
    }

    /** Whether it is a single set, with neither an overlay nor changes. */
    public boolean isMerged() {
        return layers.size() == 1 && changes == null;
    }

    /** Its layers, each as it is with any changes. */
    public List<LayeredGraph> layeredGraphs() {
        return changes != null
                ? List.of(changes)
                : layers.stream().map(LayeredGraph::new).toList();
    }

    /** The sets that it holds on to, whatever lies over them. */
    public List<GraphSet> sets() {
        return layers;
    }

    /** Roughly the elements that a small edit will copy. */
    public long costOfAnEdit() {
        if (!isCollection) {
            return 0;
        }
        long overlay = layers.size() == 1 ? 0 : GraphRange.whole(layers.get(1)).size();
        return Math.min(size(), overlay + TYPICAL_EDIT_GRAPHS * size() / Math.max(1, graphCount()));
    }

    /** The keys of the graphs that hold a node, in order. */
    public List<@Nullable Object> keysOf(long nodeId) {
        List<@Nullable Object> keys = new ArrayList<>();
        for (int graph : graphsOf(nodeId)) {
            keys.add(key(graph));
        }
        return keys;
    }

    public int[] graphsOf(long nodeId) {
        if (changes != null) {
            return new int[changes.withId(true, nodeId).length];
        }
        IntArrayList graphs = new IntArrayList();
        for (GraphSet layer : layers) {
            for (int vertex : layer.verticesWithId(nodeId)) {
                int graph = graphOf(layer, vertex);
                if (graph >= 0) {
                    graphs.add(graph);
                }
            }
        }
        graphs.unstableSort(null);
        return graphs.toIntArray();
    }

    /** The graph that has a vertex of a layer. Negative if it has been replaced or removed. */
    public int graphOf(GraphSet layer, int vertex) {
        int local = layer.graphOf(vertex);
        int graph = layers.size() == 1 ? local : find(layer.key(local));
        return graph >= 0 && layerOf(graph) == layer ? graph : -1;
    }

    /** Whether {@link #find} can be used. */
    public boolean isSortedByKey() {
        return keyOrder != null;
    }

    /** The graph with a key; if there is none, the complement of the number that it would have. */
    public int find(@Nullable Object key) {
        Comparator<@Nullable Object> order = order();
        int graph = Bisection.first(0, graphCount(), g -> order.compare(key(g), key) >= 0);
        return graph < graphCount() && order.compare(key(graph), key) == 0 ? graph : ~graph;
    }

    /** The graphs, ascending, that some ascending graphs of each layer are here. Those that were replaced are left out. */
    public int[] graphsAmong(List<int[]> byLayer) {
        if (layers.size() == 1) {
            return byLayer.get(0);
        }
        int[] graphs = new int[byLayer.get(0).length + byLayer.get(1).length];
        int found = 0;
        for (int i = 0; i < parts.size(); i++) {
            GraphRange part = parts.get(i);
            int[] local = byLayer.get(part.set() == layers.get(0) ? 0 : 1);
            int shift = firstGraph[i] - part.from();
            for (int at = Adjacency.seek(local, 0, local.length, part.from());
                    at < local.length && local[at] < part.end();
                    at++) {
                graphs[found++] = local[at] + shift;
            }
        }
        return Arrays.copyOf(graphs, found);
    }

    /** The base, and then any overlay. A layer that an edit leaves alone is the same object in the next version. */
    public List<GraphSet> layers() {
        if (changes != null) {
            throw new IllegalStateException("The arrays of this version lack its changes");
        }
        return layers;
    }

    /** The set in which a graph's vertices and relationships are numbered. */
    public GraphSet layerOf(int graph) {
        return parts.get(partOf(graph)).set();
    }

    /** A graph's number in its layer. */
    public int localGraph(int graph) {
        if (layers.size() == 1) {
            return graph;
        }
        int part = partOf(graph);
        return parts.get(part).from() + graph - firstGraph[part];
    }

    public @Nullable Object key(int graph) {
        return layerOf(graph).key(localGraph(graph));
    }

    public int graphCount() {
        return firstGraph[parts.size()];
    }

    public int vertexCount() {
        return vertexCount;
    }

    public int relationshipCount() {
        return relationshipCount;
    }

    /** Roughly what the layers occupy on the heap. */
    public long bytes() {
        return layers.get(0).bytes() + (layers.size() == 1 ? 0 : layers.get(1).bytes()) + bytesOfChanges;
    }

    /** The part of {@link #bytes} that is in no set. */
    public long bytesOfChanges() {
        return bytesOfChanges;
    }

    private int partOf(int graph) {
        return layers.size() == 1 ? 0 : Adjacency.seek(firstGraph, 0, firstGraph.length, graph + 1) - 1;
    }

    public long size() {
        return (long) graphCount() + vertexCount + relationshipCount;
    }

    public Comparator<@Nullable Object> order() {
        if (keyOrder == null) {
            throw new IllegalStateException("This version was made without an order of keys, so it cannot be edited");
        }
        return keyOrder;
    }
}

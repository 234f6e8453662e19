package dev.neo4jsip.scan.view;

import dev.neo4jsip.graph.Adjacency;
import dev.neo4jsip.graph.Bundle;
import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.GraphSetBuilder;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.graph.LabelGroups;
import dev.neo4jsip.graph.Properties;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Copies parts of graphs, under a projection, into a canonical set. The graphs stay in the order in which they are added. */
final class SubgraphCopier {
    private static final int DROPPED = -1;
    private static final int UNKNOWN = -2;

    // At the peak of building. The values themselves are shared with the source.
    private static final long BYTES_PER_ELEMENT = 80;
    private static final long BYTES_PER_VALUE = 16;

    private final Projection projection;
    private final String[] nodeKeys;
    private final String[] relationshipKeys;
    private final Guard guard;
    private final GraphSetBuilder builder = new GraphSetBuilder();
    private final IdentityHashMap<GraphSet, FromSet> sources = new IdentityHashMap<>(2);
    private int graph;
    private int size;
    private long reserved;

    SubgraphCopier(Projection projection, Set<String> nodeKeys, Set<String> relationshipKeys, Guard guard) {
        this.projection = projection;
        this.nodeKeys = nodeKeys.toArray(String[]::new);
        this.relationshipKeys = relationshipKeys.toArray(String[]::new);
        this.guard = guard;
    }

    /** The vertices and relationships so far. */
    int size() {
        return size;
    }

    /** Starts an empty graph with the key of a source's graph, to be filled through the result. */
    FromSet startGraph(GraphSet from, int sourceGraph) {
        graph = builder.addGraph(from.key(sourceGraph));
        return sources.computeIfAbsent(from, FromSet::new);
    }

    /** Adds all that the projection keeps of a graph. */
    void addGraph(GraphSet from, int sourceGraph) {
        startGraph(from, sourceGraph).addAllOf(sourceGraph);
    }

    /** Leaves reserved the bytes of the result. */
    GraphSet build() {
        GraphSet built = builder.buildCanonical((unusedA, unusedB) -> 0, guard);
        guard.reserve(built.bytes() - reserved);
        return built;
    }

    private void grow(int values) {
        guard.checkAtStep(++size);
        reserve(BYTES_PER_ELEMENT + BYTES_PER_VALUE * values);
    }

    private void reserve(long bytes) {
        reserved += bytes;
        guard.reserve(bytes);
    }

    /** Copies from one set. */
    final class FromSet {
        private final GraphSet from;
        private final Adjacency adjacency;
        private final int[] labelSets;
        private final int[] types;
        private final Properties.Column[] nodeColumns;
        private final Properties.Column[] relationshipColumns;

        private FromSet(GraphSet from) {
            this.from = from;
            adjacency = from.adjacency();
            labelSets = new int[from.groups().kindCount()];
            types = new int[from.types().size()];
            Arrays.fill(labelSets, UNKNOWN);
            Arrays.fill(types, UNKNOWN);
            nodeColumns = columns(from.vertexProperties(), nodeKeys);
            relationshipColumns = columns(from.relationshipProperties(), relationshipKeys);
        }

        /** Returns the copy's number. The projection must keep the vertex. */
        int addVertex(int vertex) {
            grow(nodeKeys.length);
            int copy = builder.addVertex(graph, labelSet(from.groups().vertexKind[vertex]), from.vertexId(vertex));
            for (int key = 0; key < nodeKeys.length; key++) {
                Object value = nodeColumns[key].get(vertex);
                if (value != null) {
                    builder.setVertexProperty(copy, nodeKeys[key], value);
                }
            }
            return copy;
        }

        /** Adds a slot's relationships of kept types, between the copies of the slot's owner and neighbour. */
        void addSlot(int slot, int owner, int neighbour, @Nullable IntPredicate isWanted) {
            int edgeKind = adjacency.edgeKind[slot];
            Bundle bundle = adjacency.bundle(edgeKind);
            int first = adjacency.firstRelationship[slot];
            for (int run = 0; run < bundle.runCount(); first += bundle.count(run++)) {
                int type = type(bundle.type(run));
                boolean leaves = bundle.leaves(run, edgeKind);
                for (int r = first; type != DROPPED && r < first + bundle.count(run); r++) {
                    if (isWanted == null || isWanted.test(r)) {
                        addRelationship(r, leaves ? owner : neighbour, leaves ? neighbour : owner, type);
                    }
                }
            }
        }

        private void addRelationship(int relationship, int start, int end, int type) {
            grow(relationshipKeys.length);
            int copy = builder.addRelationship(start, end, type, from.relationshipId(relationship));
            for (int key = 0; key < relationshipKeys.length; key++) {
                Object value = relationshipColumns[key].get(relationship);
                if (value != null) {
                    builder.setRelationshipProperty(copy, relationshipKeys[key], value);
                }
            }
        }

        private void addAllOf(int sourceGraph) {
            LabelGroups groups = from.groups();
            int first = from.firstVertex(sourceGraph);
            int vertices = from.firstVertex(sourceGraph + 1) - first;
            reserve(4L * vertices);
            int[] copies = new int[vertices];
            Arrays.fill(copies, DROPPED);
            for (int group = groups.firstGroup[sourceGraph]; group < groups.firstGroup[sourceGraph + 1]; group++) {
                if (labelSet(groups.groupKind[group]) == DROPPED) {
                    continue;
                }
                for (int v = groups.firstVertex[group]; v < groups.firstVertex[group + 1]; v++) {
                    copies[v - first] = addVertex(v);
                    int end = adjacency.start[v + 1];
                    for (int slot = adjacency.start[v]; slot < end && adjacency.neighbour[slot] <= v; slot++) {
                        int neighbour = copies[adjacency.neighbour[slot] - first];
                        if (neighbour != DROPPED) {
                            addSlot(slot, copies[v - first], neighbour, null);
                        }
                    }
                }
            }
        }

        private int labelSet(int kind) {
            if (labelSets[kind] == UNKNOWN) {
                Set<String> labels = from.groups().labels(kind);
                labelSets[kind] =
                        projection.nodes().accepts(labels) ? builder.labelSet(projection.labelsAmong(labels)) : DROPPED;
            }
            return labelSets[kind];
        }

        private int type(int type) {
            if (types[type] == UNKNOWN) {
                String name = from.types().get(type);
                types[type] = projection.keepsType(name) ? builder.type(name) : DROPPED;
            }
            return types[type];
        }
    }

    private static Properties.Column[] columns(Properties properties, String[] keys) {
        Properties.Column[] columns = new Properties.Column[keys.length];
        Arrays.setAll(columns, key -> properties.column(keys[key]));
        return columns;
    }
}

package dev.neo4jsip.neo4j.read;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.GraphSetBuilder;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.graph.Properties;
import dev.neo4jsip.pattern.values.Values;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;

/**
 * Takes stored nodes and relationships, and keeps those that are in scope and needed. Reads are read-committed, so an
 * entity can vanish while it is read; it is then left out.
 */
final class GraphAssembler {
    private static final int UNWANTED = -1;
    private static final int UNKNOWN = -2;

    // At the peak of building: the builder's lists with room to grow, its working arrays, and the finished ones.
    private static final long BYTES_PER_VERTEX = 112;
    private static final long BYTES_PER_RELATIONSHIP = 72;
    private static final long BYTES_PER_VALUE = 16;
    private static final long BYTES_PER_GRAPH = 120;

    private final Scope scope;
    private final Needs needs;
    final Guard guard;
    private final String[] nodeKeys;
    private final String[] relationshipKeys;
    private final @Nullable Object[] values;
    private final GraphSetBuilder builder = new GraphSetBuilder();
    private final VertexNumbers vertices = new VertexNumbers();
    private final Memberships memberships;
    // A node with several owners is a vertex in each of their graphs. These follow its first, and are found by (graph,
    // first).
    private final Long2IntOpenHashMap copies = new Long2IntOpenHashMap();
    // Keyed by the label itself where a node has just one, which saves making a set.
    private final Object2IntOpenHashMap<Object> labelSets = new Object2IntOpenHashMap<>();
    private final Object2IntOpenHashMap<String> types = new Object2IntOpenHashMap<>();

    private int steps;
    private long reserved;

    GraphAssembler(Scope scope, Needs needs, Guard guard) {
        this.scope = scope;
        this.needs = needs;
        this.guard = guard;
        nodeKeys = needs.nodeProperties().toArray(String[]::new);
        relationshipKeys = needs.relationshipProperties().toArray(String[]::new);
        values = new Object[Math.max(nodeKeys.length, relationshipKeys.length)];
        memberships = new Memberships(scope, builder);
        copies.defaultReturnValue(VertexNumbers.ABSENT);
        labelSets.defaultReturnValue(UNKNOWN);
        types.defaultReturnValue(UNKNOWN);
    }

    boolean has(long nodeId) {
        return vertices.get(nodeId) != VertexNumbers.ABSENT;
    }

    /** The number of graphs in which a kept node is a vertex. */
    int graphsWith(long nodeId) {
        int first = vertices.get(nodeId);
        int end = first;
        while (isCopyOf(first, end)) {
            end++;
        }
        return end - first;
    }

    int nodeCount() {
        return builder.vertexCount();
    }

    long idOf(int vertex) {
        return builder.idOf(vertex);
    }

    long steps() {
        return Integer.toUnsignedLong(steps);
    }

    /** Counts a read, and now and then polls the guard. */
    void step() {
        guard.checkAtStep(steps++);
    }

    /** The labels that matter of a node that is kept, now or from before; null if it is not. */
    @Nullable
    Set<String> addAndGetLabels(Node node) {
        add(node);
        int vertex = vertices.get(EntityIds.of(node));
        return vertex == VertexNumbers.ABSENT ? null : builder.labelsOf(vertex);
    }

    static boolean hasAll(Entity entity, Map<String, @Nullable Object> wanted) {
        try {
            for (Map.Entry<String, @Nullable Object> entry : wanted.entrySet()) {
                if (!Values.areEqual(Values.normalise(entity.getProperty(entry.getKey(), null)), entry.getValue())) {
                    return false;
                }
            }
            return true;
        } catch (NotFoundException deleted) {
            return false;
        }
    }

    /** True if the node is new and kept. */
    boolean add(Node node) {
        return add(node, UNKNOWN);
    }

    /**
     * Takes the nodes of a label scan without reading their labels, which is a quarter of the cost. That is right only if
     * the labels that are scanned are all that matter, and any of them makes a node wanted.
     */
    Consumer<Node> takerOf(String label) {
        int labelSet = builder.labelSet(Set.of(label));
        return node -> {
            int vertex = vertices.get(EntityIds.of(node));
            if (vertex == VertexNumbers.ABSENT) {
                add(node, labelSet);
            } else {
                Set<String> labels = new HashSet<>(builder.labelsOf(vertex));
                labels.add(label);
                for (int copy = vertex; isCopyOf(vertex, copy); copy++) {
                    builder.relabel(copy, builder.labelSet(labels));
                }
                step();
            }
        };
    }

    private boolean add(Node node, int knownLabelSet) {
        step();
        long id = EntityIds.of(node);
        try {
            int labelSet = has(id) ? UNWANTED : knownLabelSet == UNKNOWN ? labelSetOf(node) : knownLabelSet;
            IntList graphs = labelSet == UNWANTED ? IntList.of() : memberships.of(node);
            if (graphs.isEmpty()) {
                return false;
            }
            readValues(node, nodeKeys);
            reserve(graphs.size() * BYTES_PER_VERTEX + memberships.takeNewGraphs() * BYTES_PER_GRAPH);
            int first = builder.vertexCount();
            vertices.put(id, first);
            for (int i = 0; i < graphs.size(); i++) {
                int vertex = builder.addVertex(graphs.getInt(i), labelSet, id);
                if (i > 0) {
                    copies.put((long) graphs.getInt(i) << 32 | first, vertex);
                }
                for (int key = 0; key < nodeKeys.length; key++) {
                    if (values[key] != null) {
                        builder.setVertexProperty(vertex, nodeKeys[key], values[key]);
                    }
                }
            }
            return true;

        } catch (NotFoundException deleted) {
            return false;
        }
    }

    /** Keeps the relationship if both its ends have been kept, in each graph that they share. It must be offered only once. */
    void add(Relationship relationship) {
        step();
        try {
            int start = vertices.get(EntityIds.start(relationship));
            int end = start == VertexNumbers.ABSENT ? start : vertices.get(EntityIds.end(relationship));
            int type = end == VertexNumbers.ABSENT
                    ? UNWANTED
                    : typeOf(relationship.getType().name());
            for (int from = start; type != UNWANTED && isCopyOf(start, from); from++) {
                int graph = builder.graphOf(from);
                int to = builder.graphOf(end) == graph ? end : copies.get((long) graph << 32 | end);
                if (to != VertexNumbers.ABSENT) {
                    keep(relationship, from, to, type);
                }
            }

        } catch (NotFoundException deleted) {
            // Left out, as a MATCH at this moment would leave it.
        }
    }

    private void keep(Relationship relationship, int from, int to, int type) {
        readValues(relationship, relationshipKeys);
        reserve(BYTES_PER_RELATIONSHIP);
        int number = builder.addRelationship(from, to, type, EntityIds.of(relationship));
        for (int key = 0; key < relationshipKeys.length; key++) {
            if (values[key] != null) {
                builder.setRelationshipProperty(number, relationshipKeys[key], values[key]);
            }
        }
    }

    private boolean isCopyOf(int first, int vertex) {
        return vertex == first || (!copies.isEmpty() && vertex < nodeCount() && idOf(vertex) == idOf(first));
    }

    GraphSet build() {
        GraphSet graphs = builder.buildCanonical(Scope.KEY_ORDER, guard);
        reserve(graphs.bytes() - reserved);
        return graphs;
    }

    private void reserve(long bytes) {
        reserved += bytes;
        guard.reserve(bytes);
    }

    private void readValues(Entity entity, String[] keys) {
        for (int i = 0; i < keys.length; i++) {
            values[i] = Values.normalise(entity.getProperty(keys[i], null));
            reserve(BYTES_PER_VALUE + Properties.bytesOf(values[i]));
        }
    }

    private int labelSetOf(Node node) {
        String first = null;
        Set<String> several = null;
        for (Label label : node.getLabels()) {
            if (first == null) {
                first = label.name();
            } else {
                several = several == null ? new HashSet<>(Set.of(first)) : several;
                several.add(label.name());
            }
        }
        Object key = several != null ? several : first != null ? first : Set.of();
        int labelSet = labelSets.getInt(key);
        if (labelSet == UNKNOWN) {
            Set<String> labels = several != null ? several : first != null ? Set.of(first) : Set.of();
            labelSet = scope.includesNode(labels) && needs.nodes().accepts(labels)
                    ? builder.labelSet(needs.projection().labelsAmong(labels))
                    : UNWANTED;
            labelSets.put(key, labelSet);
        }
        return labelSet;
    }

    private int typeOf(String name) {
        int type = types.getInt(name);
        if (type == UNKNOWN) {
            boolean wanted = scope.includesType(name) && needs.projection().keepsType(name);
            type = wanted ? builder.type(name) : UNWANTED;
            types.put(name, type);
        }
        return type;
    }
}

package dev.neo4jsip.graph.edit;

import dev.neo4jsip.graph.Adjacency;
import dev.neo4jsip.graph.Bisection;
import dev.neo4jsip.graph.Bundle;
import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.Guard;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntRBTreeSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.ints.IntSortedSet;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What an edit really changes in a canonical set, in the set's numbers. New vertices are numbered on from its last. The set
 * must have every graph that the edit names.
 */
final class ResolvedEdit {
    /** Two vertices of one graph. */
    record Ends(int first, int second) {}

    record NewVertex(int graph, GraphEdit.Vertex state) {}

    record NewRelationship(int start, int end, GraphEdit.Relationship state) {}

    final GraphSet old;
    final List<NewVertex> newVertices = new ArrayList<>();
    final IntSet removedVertices = new IntOpenHashSet();
    final Int2ObjectMap<Set<String>> labels = new Int2ObjectOpenHashMap<>();
    final Int2ObjectMap<Map<String, Object>> vertexValues = new Int2ObjectOpenHashMap<>();
    final List<NewRelationship> newRelationships = new ArrayList<>();
    /** The two ends of each, which includes those of removed vertices. */
    final Int2ObjectMap<Ends> removedRelationships = new Int2ObjectOpenHashMap<>();

    final Int2ObjectMap<Map<String, Object>> relationshipValues = new Int2ObjectOpenHashMap<>();

    @Nullable
    Object[] keys;

    // For each node that was put, its vertices after the edit.
    private final Long2ObjectMap<int[]> placed = new Long2ObjectOpenHashMap<>();

    ResolvedEdit(GraphSet old, GraphEdit edit, Comparator<@Nullable Object> keyOrder, Guard guard) {
        this.old = old;
        keys = old.keys();
        for (GraphEdit.Vertex vertex : edit.vertices.values()) {
            guard.check();
            put(vertex, keyOrder);
        }
        for (GraphEdit.Place place : edit.removals) {
            guard.check();
            for (Ends ends : pairs(place.lowerId(), place.higherId())) {
                int relationship = find(place.id(), ends, null);
                if (relationship >= 0) {
                    removedRelationships.put(relationship, ends);
                }
            }
        }
        for (GraphEdit.Relationship relationship : edit.relationships.values()) {
            guard.check();
            pairs(relationship.startId(), relationship.endId()).forEach(ends -> put(relationship, ends));
        }
    }

    boolean keepsStructure() {
        return newVertices.isEmpty()
                && removedVertices.isEmpty()
                && labels.isEmpty()
                && newRelationships.isEmpty()
                && removedRelationships.isEmpty();
    }

    boolean isEmpty() {
        return keepsStructure()
                && vertexValues.isEmpty()
                && relationshipValues.isEmpty()
                && Arrays.equals(keys, old.keys());
    }

    boolean isNew(int vertex) {
        return vertex >= old.vertexCount();
    }

    int graphOf(int vertex) {
        return isNew(vertex) ? newVertices.get(vertex - old.vertexCount()).graph() : old.graphOf(vertex);
    }

    long idOf(int vertex) {
        return isNew(vertex)
                ? newVertices.get(vertex - old.vertexCount()).state().id()
                : old.vertexId(vertex);
    }

    private void put(GraphEdit.Vertex state, Comparator<@Nullable Object> keyOrder) {
        IntSortedSet graphs = new IntRBTreeSet();
        for (Object key : state.graphKeys()) {
            int graph = Bisection.first(0, keys.length, g -> keyOrder.compare(old.key(g), key) >= 0);
            graphs.add(graph);
            if (!Objects.deepEquals(keys[graph], key)) {
                keys = keys == old.keys() ? keys.clone() : keys;
                keys[graph] = key;
            }
        }
        IntArrayList vertices = new IntArrayList();
        for (int vertex : old.verticesWithId(state.id())) {
            if (!graphs.remove(old.graphOf(vertex))) {
                remove(vertex);
                continue;
            }
            vertices.add(vertex);
            if (!state.labels().equals(old.groups().labels(old.groups().vertexKind[vertex]))) {
                labels.put(vertex, state.labels());
            }
            if (!old.vertexProperties().holds(vertex, state.properties())) {
                vertexValues.put(vertex, state.properties());
            }
        }
        for (int graph : graphs.toIntArray()) {
            int vertex = old.vertexCount() + newVertices.size();
            newVertices.add(new NewVertex(graph, state));
            labels.put(vertex, state.labels());
            vertexValues.put(vertex, state.properties());
            vertices.add(vertex);
        }
        placed.put(state.id(), vertices.toIntArray());
    }

    private void remove(int vertex) {
        removedVertices.add(vertex);
        Adjacency lists = old.adjacency();
        for (int slot = lists.start[vertex]; slot < lists.start[vertex + 1]; slot++) {
            Ends ends = new Ends(vertex, lists.neighbour[slot]);
            for (int i = lists.bundle(lists.edgeKind[slot]).size() - 1; i >= 0; i--) {
                removedRelationships.put(lists.firstRelationship[slot] + i, ends);
            }
        }
    }

    private void put(GraphEdit.Relationship state, Ends ends) {
        int same = find(state.id(), ends, state.type());
        if (same >= 0) {
            removedRelationships.remove(same);
            if (!old.relationshipProperties().holds(same, state.properties())) {
                relationshipValues.put(same, state.properties());
            }
            return;
        }
        int replaced = find(state.id(), ends, null);
        if (replaced >= 0) {
            removedRelationships.put(replaced, ends);
        }
        newRelationships.add(new NewRelationship(ends.first(), ends.second(), state));
    }

    /** The vertices of two nodes, in each graph that holds both after the edit. */
    private List<Ends> pairs(long startId, long endId) {
        Int2IntOpenHashMap endByGraph = new Int2IntOpenHashMap();
        for (int end : verticesOf(endId)) {
            endByGraph.put(graphOf(end), end);
        }
        List<Ends> pairs = new ArrayList<>();
        for (int start : verticesOf(startId)) {
            int end = endByGraph.getOrDefault(graphOf(start), -1);
            if (end >= 0) {
                pairs.add(new Ends(start, end));
            }
        }
        return pairs;
    }

    private int[] verticesOf(long id) {
        int[] vertices = placed.get(id);
        return vertices == null ? old.verticesWithId(id) : vertices;
    }

    /** An old relationship between two vertices, or -1. If a type is given, it must have that and start at the first. */
    private int find(long id, Ends ends, @Nullable String type) {
        return isNew(ends.first()) || isNew(ends.second()) ? -1 : find(old, id, ends, type);
    }

    /** The same among two vertices of a canonical set. */
    static int find(GraphSet old, long id, Ends ends, @Nullable String type) {
        Adjacency lists = old.adjacency();
        int slot = lists.slot(ends.first(), ends.second());
        if (slot < 0) {
            return -1;
        }
        Bundle bundle = lists.bundle(lists.edgeKind[slot]);
        for (int run = 0, from = lists.firstRelationship[slot]; run < bundle.runCount(); from += bundle.count(run++)) {
            int end = from + bundle.count(run);
            int at = Bisection.first(from, end, r -> old.relationshipId(r) >= id);
            if (at < end
                    && old.relationshipId(at) == id
                    && (type == null
                            || (type.equals(old.types().get(bundle.type(run)))
                                    && bundle.leaves(run, lists.edgeKind[slot])))) {
                return at;
            }
        }
        return -1;
    }
}

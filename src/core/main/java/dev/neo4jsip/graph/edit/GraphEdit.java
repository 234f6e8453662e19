package dev.neo4jsip.graph.edit;

import dev.neo4jsip.graph.LayeredGraph;
import it.unimi.dsi.fastutil.longs.Long2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Changes to a {@code GraphVersion}, by the caller's ids. Of two puts of one element, the later holds. */
public final class GraphEdit {
    /** A node that is in no graph does not exist. */
    public record Vertex(
            long id, List<@Nullable Object> graphKeys, Set<String> labels, Map<String, Object> properties) {}

    public record Relationship(long id, long startId, long endId, String type, Map<String, Object> properties) {
        Place place() {
            return Place.of(id, startId, endId);
        }
    }

    /** What tells relationships apart, since an id may be used again between other nodes. */
    record Place(long id, long lowerId, long higherId) {
        static Place of(long id, long startId, long endId) {
            return new Place(id, Math.min(startId, endId), Math.max(startId, endId));
        }
    }

    final Long2ObjectMap<Vertex> vertices = new Long2ObjectLinkedOpenHashMap<>();
    final List<Place> removals = new ArrayList<>();
    final Map<Place, Relationship> relationships = new LinkedHashMap<>();

    /**
     * Gives a node's whole new state. It has a vertex in each of the graphs, so an empty list removes it; the key of a
     * single graph is null. It keeps its relationships in the graphs that it stays in.
     */
    public void putVertex(
            long id, List<@Nullable Object> graphKeys, Set<String> labels, Map<String, Object> properties) {
        vertices.put(id, new Vertex(id, new ArrayList<>(graphKeys), Set.copyOf(labels), Map.copyOf(properties)));
    }

    /** Takes a node out of every graph, with its relationships. */
    public void removeVertex(long id) {
        putVertex(id, List.of(), Set.of(), Map.of());
    }

    /** Applies before all puts. An unknown relationship is ignored. */
    public void removeRelationship(long id, long startId, long endId) {
        removals.add(Place.of(id, startId, endId));
    }

    /** Replaces any with this id between these nodes, in each graph that holds both after the edit. */
    public void putRelationship(long id, long startId, long endId, String type, Map<String, Object> properties) {
        put(new Relationship(id, startId, endId, type, Map.copyOf(properties)));
    }

    void put(Relationship state) {
        relationships.put(state.place(), state);
    }

    static Relationship stateOf(LayeredGraph.Link link, LayeredGraph graph) {
        return new Relationship(
                graph.idOf(false, link.number()),
                graph.idOf(true, link.start()),
                graph.idOf(true, link.end()),
                link.type(),
                graph.valuesOf(false, link.number()));
    }

    /**
     * The same changes for a part of the graphs.
     *
     * @param keptLabels gives the labels that a vertex has in the part, or null if it is not in it
     */
    public GraphEdit restricted(Function<Set<String>, @Nullable Set<String>> keptLabels, Predicate<String> keepsType) {
        GraphEdit part = new GraphEdit();
        for (Vertex vertex : vertices.values()) {
            Set<String> labels = keptLabels.apply(vertex.labels());
            part.vertices.put(
                    vertex.id(),
                    labels == null
                            ? new Vertex(vertex.id(), List.of(), Set.of(), Map.of())
                            : new Vertex(vertex.id(), vertex.graphKeys(), labels, vertex.properties()));
        }
        part.removals.addAll(removals);
        relationships.forEach((place, relationship) -> {
            if (keepsType.test(relationship.type())) {
                part.relationships.put(place, relationship);
            } else {
                part.removals.add(place);
            }
        });
        return part;
    }

    /** The ids of the nodes that it puts into some graph. */
    public LongStream placedIds() {
        return vertices.values().stream()
                .filter(vertex -> !vertex.graphKeys().isEmpty())
                .mapToLong(Vertex::id);
    }

    /** The number of changes. */
    public int size() {
        return vertices.size() + removals.size() + relationships.size();
    }
}

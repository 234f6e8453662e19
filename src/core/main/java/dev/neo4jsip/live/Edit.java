package dev.neo4jsip.live;

import dev.neo4jsip.graph.GraphVersion;
import dev.neo4jsip.graph.edit.GraphEdit;
import dev.neo4jsip.pattern.values.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Changes to {@link LiveGraphs}, by the ids of their elements. Of two calls for one vertex, the later holds. A relationship is removed
 * before any is put. The methods return this object.
 */
public final class Edit {
    private record Ends(long id, long start, long end) {}

    private final List<BiConsumer<GraphEdit, GraphVersion>> steps = new ArrayList<>(1);
    private final List<Ends> put = new ArrayList<>(1);

    /** Adds a vertex to the only graph, or gives one these labels and properties in the place of its own. */
    public Edit putVertex(long id, Collection<String> labels, Map<String, ? extends @Nullable Object> properties) {
        Set<String> own = Set.copyOf(labels);
        Map<String, Object> values = normalised(properties);
        steps.add((edit, graphs) -> {
            if (graphs.isCollection) {
                throw new IllegalArgumentException(
                        "Vertex " + id + " needs the key of its graph, since this is a collection");
            }
            edit.putVertex(id, Collections.singletonList(graphs.key(0)), own, values);
        });
        return this;
    }

    /** The same in a collection, which gains the graph if it lacks it. A vertex that moves to another graph loses its relationships. */
    public Edit putVertex(
            Object graphKey, long id, Collection<String> labels, Map<String, ? extends @Nullable Object> properties) {
        Set<String> own = Set.copyOf(labels);
        Map<String, Object> values = normalised(properties);
        steps.add((edit, graphs) ->
                edit.putVertex(id, Collections.singletonList(Values.normalise(graphKey)), own, values));
        return this;
    }

    /** Its relationships go with it. An unknown vertex is ignored. */
    public Edit removeVertex(long id) {
        steps.add((edit, graphs) -> edit.removeVertex(id));
        return this;
    }

    /** Adds a relationship, or replaces the one with this id between these vertices. After the edit, both must be in one graph. */
    public Edit putRelationship(
            long id, long startId, long endId, String type, Map<String, ? extends @Nullable Object> properties) {
        Map<String, Object> values = normalised(properties);
        steps.add((edit, graphs) -> edit.putRelationship(id, startId, endId, type, values));
        put.add(new Ends(id, startId, endId));
        return this;
    }

    /** An unknown relationship is ignored. */
    public Edit removeRelationship(long id, long startId, long endId) {
        steps.add((edit, graphs) -> edit.removeRelationship(id, startId, endId));
        return this;
    }

    GraphEdit of(GraphVersion graphs) {
        GraphEdit edit = new GraphEdit();
        steps.forEach(step -> step.accept(edit, graphs));
        return edit;
    }

    void requireItsRelationshipsIn(GraphVersion after) {
        for (Ends ends : put) {
            int[] others = after.graphsOf(ends.end());
            if (Arrays.stream(after.graphsOf(ends.start()))
                    .noneMatch(graph -> Arrays.binarySearch(others, graph) >= 0)) {
                throw new IllegalArgumentException("Relationship " + ends.id() + " joins " + ends.start() + " and "
                        + ends.end() + ", but no graph has both of those vertices");
            }
        }
    }

    private static Map<String, Object> normalised(Map<String, ? extends @Nullable Object> properties) {
        Map<String, Object> values = new HashMap<>();
        properties.forEach((key, value) -> values.compute(key, (unused, none) -> Values.normalise(value)));
        return values;
    }
}

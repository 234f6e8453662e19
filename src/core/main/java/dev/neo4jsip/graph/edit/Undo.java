package dev.neo4jsip.graph.edit;

import dev.neo4jsip.graph.GraphVersion;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.graph.Properties;
import it.unimi.dsi.fastutil.longs.Long2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.LongCollection;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What some elements were before they changed. With it, a later version gives the earlier one back, so whoever wants to compare
 * them holds only this. Not a stable part of the interface.
 */
public final class Undo {
    private static final long BYTES_PER_ELEMENT = 250;

    /** An element in two versions. If it {@code isReplaced}, it was deleted in between, whatever has its id now. */
    public record Change<T>(@Nullable T before, @Nullable T after, boolean isReplaced) {}

    /** Two versions, and at least the elements in which they differ. */
    public record Difference(
            GraphVersion before,
            GraphVersion after,
            List<Change<GraphEdit.Vertex>> nodes,
            List<Change<GraphEdit.Relationship>> relationships) {}

    private final Long2ObjectMap<GraphEdit.Vertex> vertices = new Long2ObjectLinkedOpenHashMap<>(2);
    // Null for one that did not exist.
    private final Map<GraphEdit.Place, GraphEdit.@Nullable Relationship> relationships = new LinkedHashMap<>(2);
    private final LongSet deletedNodes = new LongOpenHashSet(0);
    private final LongSet deletedRelationships = new LongOpenHashSet(0);
    private long bytes = BYTES_PER_ELEMENT;

    /** Of an edit that took a version to the next. The nodes with some ids were deleted on the way. */
    public static Undo of(GraphVersion before, GraphEdit edit, LongCollection deletedNodes, Guard guard) {
        Undo undo = new Undo();
        StatesById states = new StatesById(before);
        undo.deletedNodes.addAll(deletedNodes);
        for (GraphEdit.Vertex next : edit.vertices.values()) {
            guard.check();
            GraphEdit.Vertex old = states.vertex(next.id());
            if (!areEqual(old, next) || undo.deletedNodes.contains(next.id())) {
                undo.keep(old);
            }
            if (!next.graphKeys().containsAll(old.graphKeys())) {
                states.at(next.id()).forEach(state -> undo.keep(state.place(), state));
            }
        }
        edit.removals.forEach(place -> undo.deletedRelationships.add(place.id()));
        for (List<GraphEdit.Place> places : List.of(edit.removals, List.copyOf(edit.relationships.keySet()))) {
            for (GraphEdit.Place place : places) {
                guard.check();
                undo.keep(place, states.relationship(place.id(), place.lowerId(), place.higherId()));
            }
        }
        return undo;
    }

    /** Of whatever took one version to another. It compares all their elements. */
    public static Undo between(GraphVersion before, GraphVersion after, Guard guard) {
        Undo undo = new Undo();
        StatesById earlier = new StatesById(before);
        StatesById later = new StatesById(after);
        earlier.forEachNode(id -> undo.compare(id, earlier, later, guard));
        later.forEachNode(id -> {
            if (before.graphsOf(id).length == 0) {
                undo.compare(id, earlier, later, guard);
            }
        });
        return undo;
    }

    private void compare(long node, StatesById earlier, StatesById later, Guard guard) {
        guard.check();
        long held = bytes;
        GraphEdit.Vertex old = earlier.vertex(node);
        boolean hasChanged = !areEqual(old, later.vertex(node));
        if (hasChanged) {
            keep(old);
        }
        Map<GraphEdit.Place, GraphEdit.Relationship> now = new HashMap<>();
        later.at(node).forEach(state -> now.put(state.place(), state));
        Map<GraphEdit.Place, GraphEdit.Relationship> then = new HashMap<>();
        earlier.at(node).forEach(state -> then.put(state.place(), state));
        then.forEach((place, state) -> {
            if (hasChanged || !state.equals(now.get(place))) {
                keep(place, state);
            }
        });
        now.keySet().stream().filter(place -> !then.containsKey(place)).forEach(place -> keep(place, null));
        guard.reserve(bytes - held);
    }

    private static boolean areEqual(GraphEdit.Vertex one, GraphEdit.Vertex other) {
        return one.graphKeys().equals(other.graphKeys())
                && (one.graphKeys().isEmpty()
                        || (one.labels().equals(other.labels())
                                && one.properties().equals(other.properties())));
    }

    private void keep(GraphEdit.Vertex state) {
        if (vertices.putIfAbsent(state.id(), state) == null) {
            bytes += bytesOf(state.properties());
        }
    }

    private void keep(GraphEdit.Place place, GraphEdit.@Nullable Relationship state) {
        if (!relationships.containsKey(place)) {
            relationships.put(place, state);
            bytes += bytesOf(state == null ? Map.of() : state.properties());
        }
    }

    private static long bytesOf(Map<String, Object> values) {
        return BYTES_PER_ELEMENT
                + values.values().stream().mapToLong(Properties::bytesOf).sum();
    }

    /** Makes it undo what came after it too. */
    public void add(Undo later) {
        later.vertices.values().forEach(this::keep);
        later.relationships.forEach(this::keep);
        deletedNodes.addAll(later.deletedNodes);
        deletedRelationships.addAll(later.deletedRelationships);
    }

    public boolean isEmpty() {
        return vertices.isEmpty() && relationships.isEmpty();
    }

    /** Roughly what it occupies on the heap. */
    public long bytes() {
        return bytes;
    }

    /** The version that it leads back to. */
    public GraphVersion applyTo(GraphVersion after, Guard guard) {
        GraphEdit edit = new GraphEdit();
        edit.vertices.putAll(vertices);
        relationships.forEach((place, state) -> {
            if (state == null) {
                edit.removals.add(place);
            } else {
                edit.put(state);
            }
        });
        return Versions.layered(after, edit, guard);
    }

    /** {@code before} must be what {@link #applyTo} gives. */
    public Difference differenceOf(GraphVersion before, GraphVersion after, Guard guard) {
        StatesById states = new StatesById(after);
        Difference difference = new Difference(before, after, new ArrayList<>(), new ArrayList<>());
        for (GraphEdit.Vertex old : vertices.values()) {
            guard.check();
            difference
                    .nodes()
                    .add(new Change<>(
                            ifPlaced(old), ifPlaced(states.vertex(old.id())), deletedNodes.contains(old.id())));
        }
        relationships.forEach((place, old) -> {
            guard.check();
            difference
                    .relationships()
                    .add(new Change<>(
                            old,
                            states.relationship(place.id(), place.lowerId(), place.higherId()),
                            deletedRelationships.contains(place.id())));
        });
        return difference;
    }

    private static GraphEdit.@Nullable Vertex ifPlaced(GraphEdit.Vertex state) {
        return state.graphKeys().isEmpty() ? null : state;
    }
}

package dev.neo4jsip.graph.edit;

import dev.neo4jsip.graph.CopyPlan;
import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.graph.LabelCounts;
import dev.neo4jsip.graph.LabelGroups;
import dev.neo4jsip.graph.NeighbourLabels;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Makes the canonical set that follows from another and some changes, by copying ranges and sorting only what changed. */
final class Patch {
    // For the objects that describe a relationship while it is filed anew.
    private static final long BYTES_PER_REFILED = 400;

    private Patch() {}

    /** Graphs that lose all their vertices stay, empty. Memory is reserved only while the work lasts. */
    static GraphSet apply(ResolvedEdit changes, Guard guard) {
        GraphSet old = changes.old;
        long bytes = changes.keepsStructure()
                ? 4L * old.vertexCount() * Math.max(1, old.vertexProperties().columnCount())
                        + 4L
                                * old.relationshipCount()
                                * old.relationshipProperties().columnCount()
                : old.bytesToCopy(
                        (long) old.vertexCount() + changes.newVertices.size(),
                        old.adjacency().neighbour.length + 2L * changes.newRelationships.size());
        guard.reserve(bytes);
        try {
            if (changes.keepsStructure()) {
                return old.with(
                        changes.keys,
                        rewritten(old.vertices(), changes.vertexValues, guard),
                        rewritten(old.relationships(), changes.relationshipValues, guard));
            }
            KindTables kindTables = new KindTables(
                    List.of(old),
                    changes.labels.values(),
                    changes.newRelationships.stream()
                            .map(added -> added.state().type())
                            .toList());
            VertexPatch vertices = new VertexPatch(changes, kindTables, guard);
            long refiled = BYTES_PER_REFILED
                    * (changes.newRelationships.size()
                            + Arrays.stream(vertices.departures)
                                    .mapToLong(old.adjacency()::degree)
                                    .sum());
            guard.reserve(refiled);
            bytes += refiled;
            return restructured(changes, vertices, new ListPatch(changes, vertices, kindTables, guard), guard);
        } finally {
            guard.reserve(-bytes);
        }
    }

    private static GraphSet restructured(
            ResolvedEdit changes, VertexPatch vertices, ListPatch relationships, Guard guard) {
        GraphSet old = changes.old;
        LabelGroups groups = vertices.groups();
        KindTables.Lists lists = relationships.lists();
        return new GraphSet(
                changes.keys,
                groups,
                lists.adjacency(),
                new NeighbourLabels(
                        groups,
                        lists.adjacency(),
                        old.neighbourLabels(),
                        vertices.moves,
                        relationships.touchedVertices(),
                        guard),
                groups == old.groups() ? old.labelCounts() : new LabelCounts(groups, guard),
                lists.types(),
                vertices.elements(guard),
                relationships.elements());
    }

    private static GraphSet.Elements rewritten(
            GraphSet.Elements old, Int2ObjectMap<Map<String, Object>> values, Guard guard) {
        CopyPlan none = new CopyPlan();
        none.take(0, 0, old.ids().size());
        return new GraphSet.Elements(old.ids(), old.properties().patched(none, none.size(), new int[0], values, guard));
    }

    static <T> Int2ObjectMap<T> renumbered(Int2ObjectMap<T> values, int[] destinations) {
        Int2ObjectMap<T> renumbered = new Int2ObjectOpenHashMap<>(values.size());
        values.int2ObjectEntrySet().forEach(entry -> renumbered.put(destinations[entry.getIntKey()], entry.getValue()));
        return renumbered;
    }
}

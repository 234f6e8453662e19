package dev.neo4jsip.graph.edit;

import dev.neo4jsip.graph.Adjacency;
import dev.neo4jsip.graph.Bisection;
import dev.neo4jsip.graph.CopyPlan;
import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.GraphSetBuilder;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.graph.LabelGroups;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Where the vertices of a canonical set go in a patch. Few move to another place; the rest keep their order. */
final class VertexPatch {
    /** What orders the vertices of a canonical set. */
    private record Rank(int graph, int kind, int degree, long id) implements Comparable<Rank> {
        @Override
        public int compareTo(Rank other) {
            int order = graph != other.graph
                    ? graph - other.graph
                    : kind != other.kind ? kind - other.kind : other.degree - degree;
            return order != 0 ? order : Long.compare(id, other.id);
        }
    }

    private record Arrival(int vertex, Rank rank) {}

    /** The old vertices that move or go, ascending. */
    final int[] departures;

    final CopyPlan moves;
    /** By the numbers of {@link ResolvedEdit}: the new number, or -1. */
    final int[] destinations;

    private final ResolvedEdit changes;
    private final GraphSet old;
    private final KindTables kindTables;
    private final int[] kinds;
    private final List<Arrival> arrivals = new ArrayList<>();
    private final Int2IntOpenHashMap anchors = new Int2IntOpenHashMap();

    VertexPatch(ResolvedEdit changes, KindTables kindTables, Guard guard) {
        this.changes = changes;
        this.kindTables = kindTables;
        old = changes.old;
        kinds = kindTables.kindsOf(old);
        findArrivals(guard);
        departures = IntStream.concat(
                        changes.removedVertices.intStream(), arrivals.stream().mapToInt(Arrival::vertex))
                .filter(vertex -> !changes.isNew(vertex))
                .sorted()
                .toArray();
        CopyPlan.Editor editor = new CopyPlan.Editor(departures);
        int[] places = new int[changes.newVertices.size()];
        for (Arrival arrival : arrivals) {
            guard.check();
            Rank rank = arrival.rank();
            int anchor = Bisection.first(
                    old.firstVertex(rank.graph()),
                    old.firstVertex(rank.graph() + 1),
                    v -> oldRank(rank.graph(), v).compareTo(rank) >= 0);
            anchors.put(arrival.vertex(), anchor);
            if (changes.isNew(arrival.vertex())) {
                places[arrival.vertex() - old.vertexCount()] = editor.insert(anchor, -1);
            } else {
                editor.insert(anchor, arrival.vertex());
            }
        }
        moves = editor.keepUpTo(old.vertexCount());
        destinations = moves.destinations(old.vertexCount() + places.length);
        System.arraycopy(places, 0, destinations, old.vertexCount(), places.length);
    }

    /** Whether a vertex is new or is put in its place anew. */
    boolean arrives(int vertex) {
        return anchors.containsKey(vertex);
    }

    /** The first old position that does not come before a vertex's new place. */
    int anchor(int vertex) {
        return anchors.getOrDefault(vertex, vertex);
    }

    private void findArrivals(Guard guard) {
        Int2IntOpenHashMap gained = new Int2IntOpenHashMap();
        for (ResolvedEdit.Ends ends : changes.removedRelationships.values()) {
            gained.addTo(ends.first(), -1);
            gained.addTo(ends.second(), -1);
        }
        for (ResolvedEdit.NewRelationship relationship : changes.newRelationships) {
            gained.addTo(relationship.start(), 1);
            gained.addTo(relationship.end(), 1);
        }
        changes.labels.keySet().forEach((int vertex) -> gained.addTo(vertex, 0));
        gained.keySet().removeAll(changes.removedVertices);
        for (int vertex : gained.keySet().toIntArray()) {
            guard.check();
            int before = changes.isNew(vertex) ? 0 : degree(vertex, Integer.MAX_VALUE);
            int after = Math.min(GraphSetBuilder.TOP_DEGREE, before + gained.get(vertex));
            Set<String> labels = changes.labels.get(vertex);
            if (labels != null || after != Math.min(GraphSetBuilder.TOP_DEGREE, before)) {
                int kind = labels == null ? kinds[old.groups().vertexKind[vertex]] : kindTables.kind(labels);
                arrivals.add(new Arrival(vertex, new Rank(changes.graphOf(vertex), kind, after, changes.idOf(vertex))));
            }
        }
        arrivals.sort(Comparator.comparing(Arrival::rank));
    }

    private Rank oldRank(int graph, int vertex) {
        return new Rank(
                graph,
                kinds[old.groups().vertexKind[vertex]],
                degree(vertex, GraphSetBuilder.TOP_DEGREE),
                old.vertexId(vertex));
    }

    /** The ends of relationships at an old vertex, or {@code most}. */
    private int degree(int vertex, int most) {
        Adjacency lists = old.adjacency();
        int ends = 0;
        for (int slot = lists.start[vertex]; slot < lists.start[vertex + 1] && ends < most; slot++) {
            ends += lists.bundle(lists.edgeKind[slot]).size() * (lists.neighbour[slot] == vertex ? 2 : 1);
        }
        return Math.min(most, ends);
    }

    LabelGroups groups() {
        LabelGroups before = old.groups();
        if (changes.labels.isEmpty() && changes.removedVertices.isEmpty()) {
            return before;
        }
        int[] firstGroup = new int[before.firstGroup.length];
        IntArrayList firstVertex = IntArrayList.of(0);
        IntArrayList groupKind = new IntArrayList();
        int arrived = 0;
        int departed = 0;
        for (int graph = 0; graph < old.graphCount(); graph++) {
            int group = before.firstGroup[graph];
            while (true) {
                int oldKind = group < before.firstGroup[graph + 1] ? kinds[before.groupKind[group]] : Integer.MAX_VALUE;
                int kind = Math.min(oldKind, kindOfArrival(arrived, graph));
                if (kind == Integer.MAX_VALUE) {
                    break;
                }
                int size = 0;
                if (kind == oldKind) {
                    size = before.firstVertex[group + 1] - before.firstVertex[group];
                    group++;
                    for (;
                            departed < departures.length && departures[departed] < before.firstVertex[group];
                            departed++) {
                        size--;
                    }
                }
                for (; kindOfArrival(arrived, graph) == kind; arrived++) {
                    size++;
                }
                if (size > 0) {
                    firstVertex.add(firstVertex.topInt() + size);
                    groupKind.add(kind);
                }
            }
            firstGroup[graph + 1] = groupKind.size();
        }
        return kindTables.groups(firstGroup, firstVertex.toIntArray(), groupKind);
    }

    private int kindOfArrival(int index, int graph) {
        return index < arrivals.size() && arrivals.get(index).rank().graph() == graph
                ? arrivals.get(index).rank().kind()
                : Integer.MAX_VALUE;
    }

    GraphSet.Elements elements(Guard guard) {
        int[] places = Arrays.copyOfRange(destinations, old.vertexCount(), destinations.length);
        long[] ids = changes.newVertices.stream()
                .mapToLong(vertex -> vertex.state().id())
                .toArray();
        return new GraphSet.Elements(
                old.vertices().ids().patched(moves, destinations, places, ids, guard),
                old.vertexProperties()
                        .patched(
                                moves,
                                old.vertexCount(),
                                changes.removedVertices.toIntArray(),
                                Patch.renumbered(changes.vertexValues, destinations),
                                guard));
    }
}

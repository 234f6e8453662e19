package dev.neo4jsip.graph.edit;

import dev.neo4jsip.graph.Adjacency;
import dev.neo4jsip.graph.Bundle;
import dev.neo4jsip.graph.CopyPlan;
import dev.neo4jsip.graph.CountingSort;
import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.Guard;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The slots and relationships of a canonical set in a patch. A pair of vertices is filed anew if its relationships change or
 * one of them moves. All other pairs keep their order, and are only renumbered.
 */
final class ListPatch {
    /** A relationship of a pair: an old one, or else one with a state. */
    private record Member(int code, long id, int origin, GraphEdit.@Nullable Relationship state) {}

    /** Its ends have the numbers of {@link ResolvedEdit}, and the order of their new numbers. */
    private static final class Pair {
        final int lower;
        final int higher;
        final List<Member> members = new ArrayList<>(1);
        int bundle;
        int firstRelationship;

        Pair(int lower, int higher) {
            this.lower = lower;
            this.higher = higher;
        }
    }

    private record Slot(int owner, int neighbour, Pair pair) {}

    private final ResolvedEdit changes;
    private final GraphSet old;
    private final Adjacency lists;
    private final VertexPatch vertices;
    private final int[] place;
    private final KindTables kindTables;
    private final Guard guard;
    private final Long2ObjectMap<Pair> pairs = new Long2ObjectOpenHashMap<>();
    private final IntSet droppedSlots = new IntOpenHashSet();
    private final IntArrayList droppedRelationships = new IntArrayList();
    // By new number, for every vertex whose list is touched.
    private final Int2IntOpenHashMap gainedSlots = new Int2IntOpenHashMap();
    private final List<Slot> newSlots = new ArrayList<>();
    private final IntArrayList newPlaces = new IntArrayList();
    private final List<GraphEdit.Relationship> newStates = new ArrayList<>();
    private final CopyPlan moves;
    private final int[] destinations;

    ListPatch(ResolvedEdit changes, VertexPatch vertices, KindTables kindTables, Guard guard) {
        this.changes = changes;
        this.vertices = vertices;
        this.kindTables = kindTables;
        this.guard = guard;
        old = changes.old;
        lists = old.adjacency();
        place = vertices.destinations;
        // The old bundles keep their numbers, so edge kinds can be copied.
        kindTables.edgeKindsOf(old);
        openPairs();
        moves = fileRelationships();
        destinations = moves.destinations(old.relationshipCount());
    }

    private void openPairs() {
        for (int vertex : vertices.departures) {
            for (int slot = lists.start[vertex]; slot < lists.start[vertex + 1]; slot++) {
                guard.checkAtStep(slot);
                open(vertex, lists.neighbour[slot]);
            }
        }
        changes.removedRelationships.values().forEach(ends -> open(ends.first(), ends.second()));
        for (ResolvedEdit.NewRelationship added : changes.newRelationships) {
            guard.check();
            open(added.start(), added.end());
            add(added.start(), added.end(), added.state().type(), added.state().id(), -1, added.state());
        }
    }

    /** Takes an old pair out of the lists, if it is still in them, and keeps its relationships that stay. */
    private void open(int a, int b) {
        int slot = changes.isNew(a) || changes.isNew(b) ? -1 : lists.slot(a, b);
        if (slot < 0 || !droppedSlots.add(slot)) {
            return;
        }
        gainedSlots.addTo(place[a], -1);
        if (a != b) {
            droppedSlots.add(lists.slot(b, a));
            gainedSlots.addTo(place[b], -1);
        }
        Bundle bundle = lists.bundle(lists.edgeKind[slot]);
        int relationship = lists.firstRelationship[slot];
        for (int run = 0; run < bundle.runCount(); run++) {
            boolean leaves = bundle.leaves(run, lists.edgeKind[slot]);
            for (int i = 0; i < bundle.count(run); i++, relationship++) {
                droppedRelationships.add(relationship);
                if (!changes.removedRelationships.containsKey(relationship)) {
                    add(
                            leaves ? a : b,
                            leaves ? b : a,
                            old.types().get(bundle.type(run)),
                            old.relationshipId(relationship),
                            relationship,
                            null);
                }
            }
        }
    }

    private void add(int start, int end, String type, long id, int origin, GraphEdit.@Nullable Relationship state) {
        int lower = place[start] < place[end] ? start : end;
        int higher = lower == start ? end : start;
        int direction = (start == lower ? Bundle.OUTGOING : 0) | (end == lower ? Bundle.INCOMING : 0);
        Pair pair = pairs.computeIfAbsent(order(lower, higher), (long unused) -> new Pair(lower, higher));
        pair.members.add(new Member(Bundle.code(kindTables.type(type), direction), id, origin, state));
    }

    private long order(int first, int second) {
        return (long) place[first] << 32 | place[second];
    }

    private CopyPlan fileRelationships() {
        long[] order = pairs.keySet().toLongArray();
        Arrays.sort(order);
        CopyPlan.Editor editor = new CopyPlan.Editor(droppedRelationships.toIntArray());
        // The first old vertex, from the last one asked for, that is the lower end of a pair.
        int nextLower = 0;
        for (int i = 0; i < order.length; i++) {
            guard.checkAtStep(i);
            Pair pair = pairs.get(order[i]);
            int slot = slotAfter(pair.lower, pair.higher);
            boolean moved = vertices.arrives(pair.lower);
            if (moved || slot == lists.start[pair.lower + 1]) {
                nextLower = nextLowerEnd(Math.max(nextLower, moved ? vertices.anchor(pair.lower) : pair.lower + 1));
                slot = nextLower == old.vertexCount()
                        ? -1
                        : Adjacency.seek(
                                lists.neighbour, lists.start[nextLower], lists.start[nextLower + 1], nextLower);
            }
            file(pair, slot < 0 ? old.relationshipCount() : lists.firstRelationship[slot], editor);
        }
        return editor.keepUpTo(old.relationshipCount());
    }

    private int nextLowerEnd(int from) {
        int v = from;
        while (v < old.vertexCount() && (lists.degree(v) == 0 || lists.neighbour[lists.start[v + 1] - 1] < v)) {
            v++;
        }
        return v;
    }

    /** The first old slot that does not come before a new one. */
    private int slotAfter(int owner, int neighbour) {
        return vertices.arrives(owner)
                ? lists.start[vertices.anchor(owner)]
                : Adjacency.seek(
                        lists.neighbour, lists.start[owner], lists.start[owner + 1], vertices.anchor(neighbour));
    }

    private void file(Pair pair, int before, CopyPlan.Editor editor) {
        pair.members.sort(Comparator.comparingInt(Member::code).thenComparingLong(Member::id));
        IntArrayList runs = new IntArrayList(2);
        for (Member member : pair.members) {
            int relationship = editor.insert(before, member.origin());
            pair.firstRelationship = runs.isEmpty() ? relationship : pair.firstRelationship;
            if (runs.isEmpty() || runs.peekInt(1) != member.code()) {
                runs.add(member.code());
                runs.add(0);
            }
            runs.add(runs.popInt() + 1);
            GraphEdit.Relationship state = member.state();
            if (state != null) {
                newPlaces.add(relationship);
                newStates.add(state);
            }
        }
        pair.bundle = kindTables.bundle(new Bundle(runs.toIntArray()));
        newSlots.add(new Slot(pair.lower, pair.higher, pair));
        gainedSlots.addTo(place[pair.lower], 1);
        if (pair.lower != pair.higher) {
            newSlots.add(new Slot(pair.higher, pair.lower, pair));
            gainedSlots.addTo(place[pair.higher], 1);
        }
    }

    /** The new numbers of the vertices whose lists are touched. */
    int[] touchedVertices() {
        return gainedSlots.keySet().intStream().filter(vertex -> vertex >= 0).toArray();
    }

    KindTables.Lists lists() {
        newSlots.sort(Comparator.comparingLong(slot -> order(slot.owner(), slot.neighbour())));
        CopyPlan.Editor editor = new CopyPlan.Editor(droppedSlots.toIntArray());
        int[] places = new int[newSlots.size()];
        for (int i = 0; i < places.length; i++) {
            guard.checkAtStep(i);
            places[i] = editor.insert(
                    slotAfter(newSlots.get(i).owner(), newSlots.get(i).neighbour()), -1);
        }
        CopyPlan slots = editor.keepUpTo(lists.neighbour.length);
        int[] neighbour = slots.gatherThrough(lists.neighbour, place, guard);
        int[] firstRelationship = slots.gatherThrough(lists.firstRelationship, destinations, guard);
        int[] edgeKind = slots.gather(unused -> lists.edgeKind, new int[slots.size()]);
        for (int i = 0; i < places.length; i++) {
            Slot slot = newSlots.get(i);
            neighbour[places[i]] = place[slot.neighbour()];
            firstRelationship[places[i]] = slot.pair().firstRelationship;
            edgeKind[places[i]] = 2 * slot.pair().bundle + (slot.owner() == slot.pair().lower ? 0 : 1);
        }
        return kindTables.lists(starts(), neighbour, edgeKind, firstRelationship, moves.size(), guard);
    }

    private int[] starts() {
        int[] start = vertices.moves.gatherLengths(lists.start);
        for (int vertex : touchedVertices()) {
            start[vertex + 1] += gainedSlots.get(vertex);
        }
        CountingSort.accumulate(start);
        return start;
    }

    GraphSet.Elements elements() {
        Int2ObjectMap<Map<String, Object>> written = Patch.renumbered(changes.relationshipValues, destinations);
        for (int i = 0; i < newStates.size(); i++) {
            written.put(newPlaces.getInt(i), newStates.get(i).properties());
        }
        long[] ids = newStates.stream().mapToLong(GraphEdit.Relationship::id).toArray();
        return new GraphSet.Elements(
                old.relationships().ids().patched(moves, destinations, newPlaces.toIntArray(), ids, guard),
                old.relationshipProperties()
                        .patched(
                                moves,
                                old.relationshipCount(),
                                changes.removedRelationships.keySet().toIntArray(),
                                written,
                                guard));
    }
}

package dev.neo4jsip.graph.edit;

import dev.neo4jsip.graph.GraphRange;
import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.GraphSetBuilder;
import dev.neo4jsip.graph.GraphVersion;
import dev.neo4jsip.graph.Guard;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntRBTreeSet;
import it.unimi.dsi.fastutil.ints.IntSortedSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Chooses the graphs of a version's next overlay: those of its present one, and those that an edit touches or adds. */
final class Overlay {
    private record Piece(GraphRange part, boolean isTaken) {}

    private final GraphVersion version;
    private final Guard guard;
    private final IntSortedSet touched = new IntRBTreeSet();
    private final Set<@Nullable Object> newKeys;
    // All graphs in key order, new ones included.
    private final List<Piece> pieces = new ArrayList<>();
    private long size;
    private long touchedSize;
    private boolean takesAll;

    Overlay(
            GraphVersion version,
            List<GraphRange> parts,
            GraphEdit edit,
            Comparator<@Nullable Object> keyOrder,
            Guard guard) {
        this.version = version;
        this.guard = guard;
        newKeys = new TreeSet<>(keyOrder);
        edit.vertices.values().forEach(this::touch);
        edit.removals.forEach(this::touch);
        edit.relationships.keySet().forEach(this::touch);
        cut(parts, keyOrder);
    }

    private void touch(GraphEdit.Vertex vertex) {
        guard.check();
        touched.addAll(IntArrayList.wrap(version.graphsOf(vertex.id())));
        for (Object key : vertex.graphKeys()) {
            int graph = version.find(key);
            if (graph >= 0) {
                touched.add(graph);
            } else {
                newKeys.add(key);
            }
        }
    }

    /** A graph that gains one of the ends is touched by that vertex. */
    private void touch(GraphEdit.Place relationship) {
        guard.check();
        int[] others = version.graphsOf(relationship.higherId());
        for (int graph : version.graphsOf(relationship.lowerId())) {
            if (Arrays.binarySearch(others, graph) >= 0) {
                touched.add(graph);
            }
        }
    }

    private void cut(List<GraphRange> parts, Comparator<@Nullable Object> keyOrder) {
        GraphSetBuilder builder = new GraphSetBuilder();
        newKeys.forEach(builder::addGraph);
        GraphSet fresh = builder.buildCanonical(keyOrder, guard);
        int[] freshAt = newKeys.stream().mapToInt(key -> ~version.find(key)).toArray();
        int[] edited = touched.toIntArray();
        int nextFresh = 0;
        int nextEdited = 0;
        int graph = 0;
        for (GraphRange part : parts) {
            for (int local = part.from(); local < part.end(); ) {
                for (; at(freshAt, nextFresh) == graph; nextFresh++) {
                    add(new GraphRange(fresh, nextFresh, nextFresh + 1), true);
                }
                boolean isEdited = at(edited, nextEdited) == graph;
                int next = Math.min(at(freshAt, nextFresh), at(edited, nextEdited));
                int count = isEdited ? 1 : Math.min(part.end() - local, next - graph);
                add(new GraphRange(part.set(), local, local + count), isEdited);
                nextEdited += isEdited ? 1 : 0;
                local += count;
                graph += count;
            }
        }
        add(new GraphRange(fresh, nextFresh, freshAt.length), true);
    }

    private static int at(int[] graphs, int index) {
        return index < graphs.length ? graphs[index] : Integer.MAX_VALUE;
    }

    private void add(GraphRange part, boolean isEdited) {
        boolean isTaken = isEdited || part.set() != version.layers().get(0);
        pieces.add(new Piece(part, isTaken));
        size += isTaken ? part.size() : 0;
        touchedSize += isEdited ? part.size() : 0;
    }

    boolean isUntouched() {
        return touched.isEmpty() && newKeys.isEmpty();
    }

    boolean addsGraphs() {
        return !newKeys.isEmpty();
    }

    /** Roughly its elements before the edit. */
    long size() {
        return size;
    }

    /** Those of them that are in graphs which the edit leaves alone. */
    long bystanders() {
        return size - touchedSize;
    }

    /** The chosen graphs, or else all, as they are before the edit. */
    GraphSet gather(boolean all) {
        takesAll = all;
        List<GraphRange> taken = new ArrayList<>();
        for (Piece piece : pieces) {
            if (all || piece.isTaken()) {
                GraphRange.append(
                        taken,
                        piece.part().set(),
                        piece.part().from(),
                        piece.part().end());
            }
        }
        return Splice.of(taken, guard);
    }

    /** The next version's graphs, given what became of those that were gathered. Empty graphs go. */
    List<GraphRange> partsWith(GraphSet patched) {
        List<GraphRange> parts = new ArrayList<>();
        int next = 0;
        for (Piece piece : pieces) {
            GraphRange part = piece.part();
            if (!takesAll && !piece.isTaken()) {
                GraphRange.append(parts, part.set(), part.from(), part.end());
                continue;
            }
            for (int end = next + part.graphCount(); next < end; next++) {
                if (patched.firstVertex(next) < patched.firstVertex(next + 1)) {
                    GraphRange.append(parts, patched, next, next + 1);
                }
            }
        }
        return parts;
    }
}

package dev.neo4jsip.pattern.symmetry;

import dev.neo4jsip.graph.UnionFind;
import dev.neo4jsip.pattern.PatternException;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Walks down a stabiliser chain: gives the orbit of one node after another, each with the earlier ones fixed. */
final class Automorphisms {
    // Each level of the search holds a stack frame and two partitions.
    private static final int DEEPEST = 1000;
    private static final long MOST_VERTICES_HELD = 2_000_000;

    private final ColouredGraph graph;
    private final LongConsumer work;
    private final int[] root;
    // The automorphisms found so far that fix every earlier node, as the nodes that each moves.
    private final List<Int2IntMap> generators = new ArrayList<>();
    private Partition partition;
    private int depth;

    Automorphisms(ColouredGraph graph, int nodes, LongConsumer work) {
        this.graph = graph;
        this.work = work;
        root = new int[nodes];
        partition = new Partition(graph, work);
    }

    /** The other nodes that {@code base} can be mapped to. From then on it is fixed. */
    IntArrayList orbitAndFix(int base) {
        IntArrayList orbit = new IntArrayList();
        int cell = partition.cellOf(base);
        if (partition.cellSize(cell) == 1) {
            return orbit;
        }
        Arrays.setAll(root, u -> u);
        generators.forEach(this::unite);
        int[] alike = new int[partition.cellSize(cell)];
        Arrays.setAll(alike, i -> partition.vertexAt(cell + i));
        Arrays.sort(alike);
        // Mapping from the latest member, and not from the base, gives generators that outlive the base's fixing.
        int latest = base;
        for (int node : alike) {
            if (UnionFind.root(root, node) != UnionFind.root(root, base)) {
                keep(extend(partition.fixing(latest), partition.fixing(node)));
            }
            if (node != base && UnionFind.root(root, node) == UnionFind.root(root, base)) {
                orbit.add(node);
                latest = node;
            }
        }
        generators.removeIf(generator -> generator.containsKey(base));
        partition = partition.fixing(base);
        return orbit;
    }

    /** An automorphism that takes the cells of one partition to those of the other, or null. */
    private int @Nullable [] extend(Partition from, Partition to) {
        if (!from.hasTheCellsOf(to)) {
            return null;
        }
        int[] permutation = new int[graph.size()];
        int moved = -1;
        int unsettled = -1;
        for (int v = permutation.length - 1; v >= 0; v--) {
            int cell = from.cellOf(v);
            permutation[v] = from.cellSize(cell) == 1 ? to.vertexAt(cell) : v;
            unsettled = from.cellSize(cell) > 1 ? v : unsettled;
            moved = from.cellSize(cell) > 1 && to.cellOf(v) != cell ? v : moved;
        }
        work.accept(permutation.length);
        // Where the larger cells hold the same vertices on both sides, leaving them in place usually works.
        if (moved < 0 && graph.keepsArcs(permutation)) {
            return permutation;
        }
        if (++depth > DEEPEST || (long) depth * graph.size() > MOST_VERTICES_HELD) {
            throw new PatternException("The pattern's symmetries are nested too deeply for 'unique'");
        }
        int[] found = unsettled < 0 ? null : branch(from, to, moved >= 0 ? moved : unsettled);
        depth--;
        return found;
    }

    private int @Nullable [] branch(Partition from, Partition to, int vertex) {
        int cell = from.cellOf(vertex);
        Partition fixed = from.fixing(vertex);
        for (boolean displacedOnly : new boolean[] {true, false}) {
            for (int place = cell; place < cell + from.cellSize(cell); place++) {
                int image = to.vertexAt(place);
                int[] found = (from.cellOf(image) != cell) == displacedOnly ? extend(fixed, to.fixing(image)) : null;
                if (found != null) {
                    return found;
                }
            }
        }
        return null;
    }

    private void keep(int @Nullable [] permutation) {
        if (permutation != null) {
            Int2IntMap moves = new Int2IntOpenHashMap();
            for (int u = 0; u < root.length; u++) {
                if (permutation[u] != u) {
                    moves.put(u, permutation[u]);
                }
            }
            generators.add(moves);
            unite(moves);
        }
    }

    private void unite(Int2IntMap moves) {
        moves.int2IntEntrySet().forEach(move -> UnionFind.unite(root, move.getIntKey(), move.getIntValue()));
        work.accept(8L * moves.size());
    }
}

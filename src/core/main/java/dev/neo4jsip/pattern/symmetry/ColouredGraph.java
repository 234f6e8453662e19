package dev.neo4jsip.pattern.symmetry;

import dev.neo4jsip.graph.Interner;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A graph with coloured vertices and coloured arcs. An automorphism keeps all colours. */
final class ColouredGraph {
    private final Interner<Object> palette = new Interner<>();
    private final IntArrayList colours = new IntArrayList();
    // By vertex: (neighbour, colour of the arc as seen from the vertex).
    private final List<LongArrayList> arcs = new ArrayList<>();

    int addVertex(Object colour) {
        colours.add(palette.intern(colour));
        arcs.add(new LongArrayList(2));
        return colours.size() - 1;
    }

    void addArc(int from, int to, Object colour) {
        int number = palette.intern(colour);
        arcs.get(from).add((long) to << 32 | 2L * number);
        arcs.get(to).add((long) from << 32 | (2L * number + 1));
    }

    /** Tells a vertex apart from those of its colour that get another mark, or none. */
    void mark(int vertex, Object mark) {
        colours.set(vertex, palette.intern(List.of(colours.getInt(vertex), mark)));
    }

    int size() {
        return colours.size();
    }

    int colour(int vertex) {
        return colours.getInt(vertex);
    }

    int degree(int vertex) {
        return arcs.get(vertex).size();
    }

    int neighbour(int vertex, int arc) {
        return (int) (arcs.get(vertex).getLong(arc) >>> 32);
    }

    int arcColour(int vertex, int arc) {
        return (int) arcs.get(vertex).getLong(arc);
    }

    /** For a permutation that keeps the vertices' colours. */
    boolean keepsArcs(int[] permutation) {
        for (int v = 0; v < permutation.length; v++) {
            if (permutation[v] != v) {
                long[] mapped = arcs.get(v)
                        .longStream()
                        .map(arc -> (long) permutation[(int) (arc >>> 32)] << 32 | (arc & 0xFFFFFFFFL))
                        .sorted()
                        .toArray();
                if (!Arrays.equals(
                        mapped, arcs.get(permutation[v]).longStream().sorted().toArray())) {
                    return false;
                }
            }
        }
        return true;
    }
}

package dev.neo4jsip.census;

import dev.neo4jsip.census.Graphlets.Graphlet;
import dev.neo4jsip.solver.formula.CountChecks;
import dev.neo4jsip.solver.formula.ShapeCounts;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * What a census counts, numbered: the shapes of up to some size, or their orbits. Each homomorphism of a shape covers exactly
 * one connected set of vertices, so the homomorphism counts are sums of the induced counts, and can be solved for those.
 */
final class Catalogue {
    private static final Map<List<Object>, Catalogue> KNOWN = new ConcurrentHashMap<>();

    final int size;
    final boolean isDirected;
    final boolean isByVertex;
    /** By entry. An orbit has its shape here, and a root among the {@link #shapes}. */
    final List<Motif> motifs = new ArrayList<>();

    final List<ShapeCounts.Shape> shapes = new ArrayList<>();

    // By size: for each code, the entry of each node.
    private final short[][] entryOf;
    // The entries, each after those whose counts are part of its homomorphisms.
    private final int[] order;
    // By entry: those others, and how many of its homomorphisms cover one occurrence of each, or of itself.
    private final int[][] covered;
    private final int[][] covers;
    private final int[] automorphisms;

    static Catalogue of(int size, boolean isDirected, boolean isByVertex) {
        int largest = isDirected ? 4 : 5;
        int least = isByVertex ? 2 : 3;
        if (size < least || size > largest) {
            throw new IllegalArgumentException("The size must be from " + least + " to " + largest
                    + (isDirected ? " for directed shapes" : "") + ", but is " + size);
        }
        return KNOWN.computeIfAbsent(
                List.of(size, isDirected, isByVertex), unused -> new Catalogue(size, isDirected, isByVertex));
    }

    private Catalogue(int size, boolean isDirected, boolean isByVertex) {
        this.size = size;
        this.isDirected = isDirected;
        this.isByVertex = isByVertex;
        entryOf = new short[size + 1][];
        Arrays.setAll(
                entryOf, nodes -> new short[nodes << (isDirected ? Motif.shift(0, nodes) : Motif.shift(0, nodes) / 2)]);
        (isDirected ? Graphlets.directed(size) : Graphlets.undirected(size)).forEach(this::enter);
        order = IntStream.range(0, count())
                .boxed()
                .sorted(Comparator.comparingInt(
                                (Integer entry) -> motifs.get(entry).size())
                        .thenComparingInt(entry -> -motifs.get(entry).pairs()))
                .mapToInt(Integer::intValue)
                .toArray();
        covered = new int[count()][];
        covers = new int[count()][];
        automorphisms = new int[count()];
        IntStream.range(0, count()).forEach(this::findCovers);
    }

    int count() {
        return motifs.size();
    }

    /** The bits for one pair of nodes in {@link #entryAt}'s codes. */
    int bitsPerPair() {
        return isDirected ? 2 : 1;
    }

    /** The entry of a node of a connected set. The code is as a {@link Motif}'s, but has {@link #bitsPerPair}. */
    int entryAt(int nodes, int code, int place) {
        return entryOf[nodes][code * nodes + place];
    }

    /** Turns homomorphism counts into induced counts. No number on the way exceeds those given. */
    void solve(long[] counts) {
        for (int entry : order) {
            for (int i = 0; i < covered[entry].length; i++) {
                counts[entry] -= covers[entry][i] * counts[covered[entry][i]];
            }
            counts[entry] = CountChecks.families(counts[entry], automorphisms[entry]);
        }
    }

    void solve(BigInteger[] counts) {
        for (int entry : order) {
            for (int i = 0; i < covered[entry].length; i++) {
                counts[entry] = counts[entry].subtract(
                        BigInteger.valueOf(covers[entry][i]).multiply(counts[covered[entry][i]]));
            }
            counts[entry] = CountChecks.families(counts[entry], BigInteger.valueOf(automorphisms[entry]));
        }
    }

    private void enter(Graphlet graphlet) {
        Motif motif = graphlet.motif();
        for (int root : isByVertex
                ? new TreeSet<>(graphlet.orbits())
                        .stream().map(graphlet.orbits()::indexOf).toList()
                : List.of(ShapeCounts.NO_ROOT)) {
            motifs.add(motif);
            shapes.add(new ShapeCounts.Shape(motif.size(), motif::arcs, root));
        }
        for (int[] nodes : Graphlets.orders(motif.size())) {
            int code = narrowed(motif.codeIn(nodes));
            for (int place = 0; place < nodes.length; place++) {
                entryOf[nodes.length][code * nodes.length + place] =
                        (short) (isByVertex ? graphlet.orbits().get(nodes[place]) : count() - 1);
            }
        }
    }

    private int narrowed(int code) {
        int oneBitAPair = 0;
        for (int pair = 0; code >>> (2 * pair) != 0; pair++) {
            oneBitAPair |= (code >>> (2 * pair) & 1) << pair;
        }
        return isDirected ? code : oneBitAPair;
    }

    private void findCovers(int entry) {
        int[] ways = new int[count()];
        Arrays.setAll(ways, other -> mapsOnto(shapes.get(entry), shapes.get(other), new int[size], 0, 0));
        automorphisms[entry] = ways[entry];
        covered[entry] = IntStream.range(0, count())
                .filter(other -> other != entry && ways[other] > 0)
                .toArray();
        covers[entry] = Arrays.stream(covered[entry]).map(other -> ways[other]).toArray();
    }

    /** The homomorphisms that use every node and keep the root, given the images of the first nodes, which are {@code used}. */
    private static int mapsOnto(ShapeCounts.Shape from, ShapeCounts.Shape onto, int[] image, int node, int used) {
        if (onto.size() - Integer.bitCount(used) > from.size() - node) {
            return 0;
        }
        int ways = node == from.size() ? 1 : 0;
        for (int v = 0; node < from.size() && v < onto.size(); v++) {
            boolean fits = node != from.root() || v == onto.root();
            for (int earlier = 0; fits && earlier < node; earlier++) {
                int arcs = from.arcs().applyAsInt(earlier, node);
                fits = arcs == 0 || arcs == onto.arcs().applyAsInt(image[earlier], v);
            }
            image[node] = v;
            ways += fits ? mapsOnto(from, onto, image, node + 1, used | 1 << v) : 0;
        }
        return ways;
    }
}

package dev.neo4jsip.census;

import dev.neo4jsip.graph.Network;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** The connected shapes of two nodes and more, by size. */
final class Graphlets {
    /** Pržulj's graphlets G0 to G29 (2007): the edges, and the orbit of each node. */
    private static final String UNDIRECTED = """
            ab: 0 0
            ab ac: 2 1 1
            ab ac bc: 3 3 3
            ab ac bd: 5 5 4 4
            ab ac ad: 7 6 6 6
            ab ac bd cd: 8 8 8 8
            ab ac ad cd: 11 9 10 10
            ab ac ad bc cd: 13 12 13 12
            ab ac ad bc bd cd: 14 14 14 14
            ab ac bd de: 16 17 15 16 15
            ab ac ad de: 21 19 19 20 18
            ab ac ad ae: 23 22 22 22 22
            ab ac ad bc ce: 26 25 26 24 24
            ab ac ad bc de: 30 29 29 28 27
            ab ac ad ae de: 33 31 31 32 32
            ab ac bd ce de: 34 34 34 34 34
            ab ac ad ce de: 38 35 37 37 36
            ab ac ad ae cd ce: 42 39 41 40 40
            ab ac ad ae bc de: 44 43 43 43 43
            ab ac ad cd ce de: 47 45 48 48 46
            ab ac ad be ce de: 50 49 49 49 50
            ab ac ad be cd ce: 53 51 53 52 51
            ab ac ad ae be ce de: 55 54 54 54 55
            ab ac ad ae cd ce de: 58 56 57 57 57
            ab ac ad ae be cd de: 61 59 59 60 60
            ab ac ad bd be ce de: 63 64 62 64 63
            ab ac ad ae bc be ce de: 67 66 66 65 67
            ab ac ad ae bc be cd de: 69 68 68 68 68
            ab ac ad ae bd be cd ce de: 71 70 70 71 71
            ab ac ad ae bc bd be cd ce de: 72 72 72 72 72
            """;

    /** {@code orbits} is by node, and empty for a directed shape. */
    record Graphlet(Motif motif, List<Integer> orbits) {}

    private Graphlets() {}

    static List<Graphlet> undirected(int largest) {
        return UNDIRECTED
                .lines()
                .map(Graphlets::parse)
                .filter(graphlet -> graphlet.motif().size() <= largest)
                .toList();
    }

    /** Within a size, by joined pairs and then by arcs. */
    static List<Graphlet> directed(int largest) {
        List<Motif> motifs = new ArrayList<>();
        for (int size = 2; size <= largest; size++) {
            List<int[]> orders = orders(size);
            for (int code = 0; code < 1 << Motif.shift(0, size); code++) {
                Motif motif = new Motif(size, true, code);
                if (motif.isConnected() && orders.stream().allMatch(order -> motif.codeIn(order) >= motif.code())) {
                    motifs.add(motif);
                }
            }
        }
        motifs.sort(Comparator.comparingInt(Motif::size)
                .thenComparingInt(Motif::pairs)
                .thenComparingInt(motif -> Integer.bitCount(motif.code())));
        return motifs.stream().map(motif -> new Graphlet(motif, List.of())).toList();
    }

    /** Every permutation. */
    static List<int[]> orders(int size) {
        if (size == 0) {
            return List.of(new int[0]);
        }
        List<int[]> orders = new ArrayList<>();
        for (int[] shorter : orders(size - 1)) {
            for (int place = 0; place < size; place++) {
                IntArrayList order = new IntArrayList(shorter);
                order.add(place, size - 1);
                orders.add(order.toIntArray());
            }
        }
        return orders;
    }

    private static Graphlet parse(String line) {
        String[] halves = line.split(": ", -1);
        int code = 0;
        for (String edge : halves[0].split(" ", -1)) {
            code |= Network.MUTUAL << Motif.shift(edge.charAt(0) - 'a', edge.charAt(1) - 'a');
        }
        List<Integer> orbits =
                Stream.of(halves[1].split(" ", -1)).map(Integer::valueOf).toList();
        return new Graphlet(new Motif(orbits.size(), false, code), orbits);
    }
}

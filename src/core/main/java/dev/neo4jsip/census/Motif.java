package dev.neo4jsip.census;

import dev.neo4jsip.graph.Network;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** A connected shape of a few nodes. In an undirected one, every edge is mutual. */
public final class Motif {
    private final int size;
    private final boolean isDirected;
    // Two bits for each pair of nodes: the arcs as seen from the earlier.
    private final int code;

    /** In a directed motif, a mutual pair is two of these. */
    public record Edge(int from, int to) {}

    Motif(int size, boolean isDirected, int code) {
        this.size = size;
        this.isDirected = isDirected;
        this.code = code;
    }

    /** Where the arcs between two nodes stand in a code. A further node's pairs follow those of the nodes before it. */
    static int shift(int earlier, int later) {
        return later * (later - 1) + 2 * earlier;
    }

    public int size() {
        return size;
    }

    public boolean isDirected() {
        return isDirected;
    }

    public List<Edge> edges() {
        List<Edge> edges = new ArrayList<>();
        for (int u = 0; u < size; u++) {
            for (int w = isDirected ? 0 : u; w < size; w++) {
                if ((arcs(u, w) & Network.OUT) != 0) {
                    edges.add(new Edge(u, w));
                }
            }
        }
        return edges;
    }

    /** As a pattern, with the nodes {@code a} to {@code e}. */
    public String text() {
        return edges().stream()
                .map(edge -> "(" + (char) ('a' + edge.from()) + (isDirected ? ")-->(" : ")--(")
                        + (char) ('a' + edge.to()) + ")")
                .collect(Collectors.joining(", "));
    }

    int code() {
        return code;
    }

    /** As {@link Network} has them, seen from {@code u}. */
    int arcs(int u, int w) {
        return u == w ? 0 : u < w ? code >>> shift(u, w) & Network.MUTUAL : Network.reversed(arcs(w, u));
    }

    /** The number of pairs that are joined. */
    int pairs() {
        return Integer.bitCount((code | code >>> 1) & 0x55555555);
    }

    /** The code of the same shape, where place i has the node {@code order[i]}. */
    int codeIn(int[] order) {
        int other = 0;
        for (int later = 0; later < size; later++) {
            for (int earlier = 0; earlier < later; earlier++) {
                other |= arcs(order[earlier], order[later]) << shift(earlier, later);
            }
        }
        return other;
    }

    boolean isConnected() {
        int reached = 1;
        for (int round = 1; round < size; round++) {
            for (int pair = 0; pair < size * size; pair++) {
                reached |= (reached >>> (pair / size) & 1) != 0 && arcs(pair / size, pair % size) != 0
                        ? 1 << (pair % size)
                        : 0;
            }
        }
        return Integer.bitCount(reached) == size;
    }

    @Override
    public String toString() {
        return text();
    }
}

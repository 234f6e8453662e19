package dev.neo4jsip.solver.formula;

import dev.neo4jsip.graph.Interner;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/**
 * What is left of a term when all that hangs from one node or one edge has been cut off. A cut-off part lives on as a weight of
 * that node or edge: the number of ways to map it, for each vertex or slot. Equal parts, of any term, are counted once.
 */
final class Core {
    /** A node, with how many of each leaf were cut from it. */
    record Node(long sorts, Map<Leaf, Integer> leaves) {}

    /** An edge as seen from one end, with how many of each ear were cut from it. */
    record Edge(Relation.Key relation, Map<Ear, Integer> ears) {
        Edge reversed() {
            Map<Ear, Integer> turned = new LinkedHashMap<>();
            ears.forEach((ear, copies) -> turned.put(ear.reversed(), copies));
            return new Edge(relation.reversed(), turned);
        }
    }

    record Leaf(Edge edge, Node node) {}

    /** A node next to both ends of an edge, and to nothing else. */
    record Ear(Edge fromNear, Edge fromFar, Node tip) {
        Ear reversed() {
            return new Ear(fromFar, fromNear, tip);
        }
    }

    final Node[] nodes;

    /** By node: its remaining neighbours, as bits. */
    final int[] neighbours;

    /** The remaining nodes, as bits. */
    int alive;

    private final Edge[][] edges;

    /** With {@code cutsEars} false, only trees are cut off, and no edge has a weight. The {@code kept} nodes, as bits, stay. */
    Core(SmallGraph term, boolean cutsEars, int kept) {
        nodes = new Node[term.size];
        neighbours = new int[term.size];
        edges = new Edge[term.size][term.size];
        alive = (1 << term.size) - 1;
        for (int u = 0; u < term.size; u++) {
            nodes[u] = new Node(term.sorts(u), Map.of());
            for (int w = 0; w < term.size; w++) {
                if (term.links(u, w) != 0) {
                    neighbours[u] |= 1 << w;
                    edges[u][w] = new Edge(Relation.Key.of(term, u, w), Map.of());
                }
            }
        }
        // A layer at a time, so that trees end at their centre and share their branches.
        for (boolean cut = true; cut; ) {
            cut = cutLayer(1, kept) || (cutsEars && cutLayer(2, kept));
        }
    }

    Edge edge(int u, int w) {
        return edges[u][w];
    }

    /** The connected parts of some nodes. */
    IntList components(int among) {
        IntList components = new IntArrayList();
        for (int left = among; left != 0; left &= ~components.getInt(components.size() - 1)) {
            int reached = Integer.lowestOneBit(left);
            for (int before = 0; before != reached; ) {
                before = reached;
                for (int u : members(before)) {
                    reached |= neighbours[u] & among;
                }
            }
            components.add(reached);
        }
        return components;
    }

    int degree(int u, int among) {
        return Integer.bitCount(neighbours[u] & among);
    }

    /** Whether two nodes can swap their images in every homomorphism of some nodes. */
    boolean areTwins(int among, int u, int w) {
        int others = among & ~(1 << u | 1 << w);
        return nodes[u].equals(nodes[w])
                && Objects.equals(edge(u, w), edge(w, u))
                && (neighbours[u] & others) == (neighbours[w] & others)
                && Arrays.stream(members(neighbours[u] & others))
                        .allMatch(x -> edge(u, x).equals(edge(w, x)));
    }

    /** Twins that are not neighbours, and so may also have the same image. */
    boolean areLooseTwins(int among, int u, int w) {
        return (neighbours[u] & 1 << w) == 0 && areTwins(among, u, w);
    }

    /** Some nodes as a graph in which equal weights have equal numbers, and the marked ones are told apart. */
    SmallGraph shape(int among, int marked) {
        int[] members = members(among);
        Interner<Object> numbers = new Interner<>();
        long[] sorts = new long[members.length];
        long[] links = new long[members.length * members.length];
        for (int i = 0; i < members.length; i++) {
            sorts[i] = 2L * numbers.intern(nodes[members[i]]) + (marked >>> members[i] & 1);
            for (int j = 0; j < members.length; j++) {
                boolean isEdge = (neighbours[members[i]] & 1 << members[j]) != 0;
                links[i * members.length + j] = isEdge ? 1 + numbers.intern(edge(members[i], members[j])) : 0;
            }
        }
        return new SmallGraph(sorts, links);
    }

    static int[] members(int bits) {
        int[] members = new int[Integer.bitCount(bits)];
        for (int i = 0, left = bits; left != 0; left &= left - 1) {
            members[i++] = Integer.numberOfTrailingZeros(left);
        }
        return members;
    }

    private boolean cutLayer(int degree, int kept) {
        int layer = 0;
        for (int u : members(alive & ~kept)) {
            layer |= degree(u, alive) == degree ? 1 << u : 0;
        }
        int before = alive;
        for (int u : members(layer)) {
            int[] around = members(neighbours[u]);
            if (around.length == 1 && degree == 1) {
                int parent = around[0];
                nodes[parent] = new Node(
                        nodes[parent].sorts(), plus(nodes[parent].leaves(), new Leaf(edge(parent, u), nodes[u])));
                remove(u);
            } else if (around.length == 2 && (neighbours[around[0]] & 1 << around[1]) != 0) {
                Edge base = edge(around[0], around[1]);
                Ear ear = new Ear(edge(around[0], u), edge(around[1], u), nodes[u]);
                edges[around[0]][around[1]] = new Edge(base.relation(), plus(base.ears(), ear));
                edges[around[1]][around[0]] = edge(around[0], around[1]).reversed();
                remove(u);
            }
        }
        return alive != before;
    }

    private void remove(int u) {
        alive &= ~(1 << u);
        for (int w : members(neighbours[u])) {
            neighbours[w] &= ~(1 << u);
        }
        neighbours[u] = 0;
    }

    private static <T> Map<T, Integer> plus(Map<T, Integer> parts, T part) {
        Map<T, Integer> more = new LinkedHashMap<>(parts);
        more.merge(part, 1, Integer::sum);
        return more;
    }
}

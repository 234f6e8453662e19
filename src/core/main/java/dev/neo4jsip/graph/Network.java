package dev.neo4jsip.graph;

/**
 * One graph without its labels, types, loops and parallel relationships. Its vertices are numbered by ascending degree, and
 * each one's neighbours ascend. Not a stable part of the interface; the arrays must not be written to.
 */
public final class Network {
    /** The arcs between two vertices, as seen from one. An undirected network has only {@link #MUTUAL} ones. */
    public static final int OUT = 1;

    public static final int IN = 2;
    public static final int MUTUAL = OUT | IN;

    public final int size;
    /** The slots of v are {@code start[v]} up to {@code start[v + 1]}. */
    public final int[] start;

    public final int[] neighbour;
    /** By slot. */
    public final byte[] arcs;
    /** By vertex of the graph, from its first: the number here. */
    public final int[] numberOf;

    private Network(int[] start, int[] numberOf) {
        this.start = start;
        this.numberOf = numberOf;
        size = numberOf.length;
        neighbour = new int[start[size]];
        arcs = new byte[start[size]];
    }

    /** Its memory stays reserved. */
    public static Network of(GraphSet graphs, int graph, boolean directed, Guard guard) {
        Adjacency lists = graphs.adjacency();
        int first = graphs.firstVertex(graph);
        int size = graphs.firstVertex(graph + 1) - first;
        guard.reserve(24L * size + 5L * (lists.start[first + size] - lists.start[first]));
        int[] degree = new int[size];
        for (int v = 0; v < size; v++) {
            degree[v] = lists.degree(first + v) - (lists.hasLoops() && lists.slot(first + v, first + v) >= 0 ? 1 : 0);
        }
        int[] order = CountingSort.sort(CountingSort.identity(size), degree, Math.max(1, size), guard);
        int[] start = new int[size + 1];
        int[] next = new int[size];
        for (int number = 0; number < size; number++) {
            next[order[number]] = start[number];
            start[number + 1] = start[number] + degree[order[number]];
        }
        Network network = new Network(start, CountingSort.inverse(order));
        for (int number = 0; number < size; number++) {
            guard.checkAtStep(number);
            int v = first + order[number];
            for (int slot = lists.start[v], end = lists.start[v + 1]; slot < end; slot++) {
                if (lists.neighbour[slot] != v) {
                    int there = next[lists.neighbour[slot] - first]++;
                    network.neighbour[there] = number;
                    network.arcs[there] = (byte) (directed ? reversed(arcsAt(lists, slot)) : MUTUAL);
                }
            }
        }
        return network;
    }

    private static int arcsAt(Adjacency lists, int slot) {
        Bundle bundle = lists.bundle(lists.edgeKind[slot]);
        int arcs = 0;
        for (int run = 0; run < bundle.runCount(); run++) {
            arcs |= bundle.leaves(run, lists.edgeKind[slot]) ? OUT : IN;
        }
        return arcs;
    }

    /** The same arcs as seen from the other end. */
    public static int reversed(int arcs) {
        return arcs == OUT ? IN : arcs == IN ? OUT : arcs;
    }

    /** Other edges with the same degrees. The first {@code oneWay} are arcs, and the rest mutual. Its memory stays reserved. */
    public Network withEdges(int[] from, int[] to, int oneWay, Guard guard) {
        guard.reserve(4L * size + 10L * neighbour.length);
        Network unsorted = new Network(start, numberOf);
        int[] next = start.clone();
        for (int e = 0; e < from.length; e++) {
            guard.checkAtStep(e);
            unsorted.put(next[from[e]]++, to[e], e < oneWay ? OUT : MUTUAL);
            unsorted.put(next[to[e]]++, from[e], e < oneWay ? IN : MUTUAL);
        }
        Network sorted = new Network(start, numberOf);
        System.arraycopy(start, 0, next, 0, size);
        for (int v = 0; v < size; v++) {
            guard.checkAtStep(v);
            for (int slot = start[v]; slot < start[v + 1]; slot++) {
                sorted.put(next[unsorted.neighbour[slot]]++, v, reversed(unsorted.arcs[slot]));
            }
        }
        return sorted;
    }

    private void put(int slot, int end, int kind) {
        neighbour[slot] = end;
        arcs[slot] = (byte) kind;
    }

    public int degree(int v) {
        return start[v + 1] - start[v];
    }

    /** The sum of each degree to a power. No connected graph with one node more than that has more homomorphisms (Sidorenko, 1994). */
    public double stars(int leaves) {
        double sum = 0;
        for (int v = 0; v < size; v++) {
            double power = 1;
            for (int leaf = 0; leaf < leaves; leaf++) {
                power *= degree(v);
            }
            sum += power;
        }
        return sum;
    }
}

package dev.neo4jsip.census;

import dev.neo4jsip.graph.Adjacency;
import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.solver.model.Meter;
import it.unimi.dsi.fastutil.HashCommon;

/**
 * Colour refinement of one graph after another. Every isomorphism between graphs of the set keeps the colours. They are
 * hashes, so equal ones prove nothing. Vertices are numbered from the graph's first.
 */
final class Refinement {
    /** A walk around a vertex begins no further level once it has seen this many slots. */
    private static final int SLOTS_AROUND_A_VERTEX = 1024;

    /** A long chain would take a round for each vertex, and later rounds tell little more. */
    private static final int ROUNDS_IN_A_ROW = 24;

    private static final int UNSEEN = -1;

    private final GraphSet graphs;
    private final Adjacency lists;
    private final EdgeColours edges;
    private final Meter meter;
    private int first;
    private int size;
    private int distinct;
    private int rounds;
    private boolean hasLookedForCycles;
    private long[] colours = {};
    private long[] next = {};
    // By vertex: 1 if another has its colour.
    private int[] shared = {};
    private int[] table = {};
    private int[] level = {};
    private int[] queue = {};

    Refinement(GraphSet graphs, EdgeColours edges, Meter meter) {
        this.graphs = graphs;
        this.edges = edges;
        this.meter = meter;
        lists = graphs.adjacency();
    }

    void start(int graph) {
        first = graphs.firstVertex(graph);
        size = graphs.firstVertex(graph + 1) - first;
        colours = meter.fit(colours, size);
        next = meter.fit(next, size);
        for (int v = 0; v < size; v++) {
            colours[v] = mix(graphs.groups().vertexKind[first + v]);
        }
        distinct = 0;
        rounds = 0;
        hasLookedForCycles = false;
    }

    /** True once the colours are final. */
    boolean advance(long pauseAt) {
        do {
            int before = distinct;
            addNeighbours();
            distinct = markShared();
            boolean isSettled = ++rounds % ROUNDS_IN_A_ROW == 0 || distinct <= before;
            if (distinct == size || (isSettled && hasLookedForCycles)) {
                return true;
            }
            if (isSettled) {
                hasLookedForCycles = true;
                if (!addCycles()) {
                    return true;
                }
            }
        } while (meter.work() < pauseAt);
        return false;
    }

    long colour(int v) {
        return colours[v];
    }

    static long mix(long value) {
        return HashCommon.murmurHash3(value + 0x9E3779B97F4A7C15L);
    }

    private void addNeighbours() {
        for (int v = 0; v < size; v++) {
            long sum = colours[v];
            for (int slot = lists.start[first + v], end = lists.start[first + v + 1]; slot < end; slot++) {
                int w = lists.neighbour[slot] - first;
                sum += mix((w == v ? 0 : colours[w]) + edges.at(slot));
            }
            next[v] = mix(sum);
        }
        swap();
        meter.charge(8 + 4L * (size + lists.start[first + size] - lists.start[first]));
    }

    /** Returns the number of colours. */
    private int markShared() {
        long length = HashCommon.nextPowerOfTwo(4L * size + 1);
        table = meter.filled(table, length, UNSEEN);
        shared = meter.filled(shared, size, 0);
        int mask = (int) length - 1;
        int count = 0;
        for (int v = 0; v < size; v++) {
            int at = (int) colours[v] & mask;
            while (table[at] != UNSEEN && colours[table[at]] != colours[v]) {
                at = (at + 1) & mask;
            }
            if (table[at] == UNSEEN) {
                table[at] = v;
                count++;
            } else {
                shared[v] = 1;
                shared[table[at]] = 1;
            }
        }
        return count;
    }

    /**
     * Refinement is blind to the lengths of cycles among vertices that share their colours, and so to most of a regular
     * graph. False if no vertex could be on such a cycle.
     */
    private boolean addCycles() {
        level = meter.filled(level, size, UNSEEN);
        queue = meter.fit(queue, size);
        boolean found = false;
        for (int v = 0; v < size; v++) {
            boolean isBetween = shared[v] == 1 && sharedNeighbours(v) > 1;
            next[v] = isBetween ? mix(colours[v] + surroundings(v)) : colours[v];
            found |= isBetween;
        }
        swap();
        return found;
    }

    private int sharedNeighbours(int v) {
        int count = 0;
        for (int slot = lists.start[first + v]; slot < lists.start[first + v + 1]; slot++) {
            count += shared[lists.neighbour[slot] - first];
        }
        return count;
    }

    /** A hash of how the first levels around a vertex are joined, among the vertices with shared colours. */
    private long surroundings(int root) {
        long hash = 0;
        long slots = 0;
        int end = 0;
        queue[end++] = root;
        level[root] = 0;
        for (int at = 0; at < end; at++) {
            int v = queue[at];
            if (slots > SLOTS_AROUND_A_VERTEX && level[v] > level[queue[at - 1]]) {
                break;
            }
            long joins = mix(colours[v] + level[v]);
            for (int slot = lists.start[first + v]; slot < lists.start[first + v + 1]; slot++) {
                int w = lists.neighbour[slot] - first;
                if (shared[w] == 1 && level[w] == UNSEEN) {
                    level[w] = level[v] + 1;
                    queue[end++] = w;
                }
                joins += (long) level[w] * level[w];
            }
            hash += mix(joins);
            slots += lists.degree(first + v);
        }
        for (int at = 0; at < end; at++) {
            level[queue[at]] = UNSEEN;
        }
        meter.charge(2 * slots);
        return hash;
    }

    private void swap() {
        long[] earlier = colours;
        colours = next;
        next = earlier;
    }
}

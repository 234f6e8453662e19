package dev.neo4jsip.solver.joins;

import dev.neo4jsip.graph.Adjacency;
import dev.neo4jsip.solver.model.Links;
import dev.neo4jsip.solver.model.Meter;
import dev.neo4jsip.solver.model.Model;
import dev.neo4jsip.solver.model.Target;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * For one graph: vertices sorted by a join's key. An index covers the neighbours of one hub, or all that a node admits. It
 * is made only once the tests that it would have saved have cost as much, so a call pays for no more than it visits.
 */
final class ValueIndexes {
    static final int NO_HUB = -1;

    private static final long MOST_BYTES = 1 << 26;
    private static final int BYTES_PER_INDEX = 128;
    private static final int BYTES_PER_ENTRY = 12;
    private static final int TESTS_PER_ENTRY = 3;

    /** A vertex occurs once for each of its parallel relationships. */
    static final class Index {
        double[] keys = {};
        int[] vertices = {};
        int size;
        private long tests;
        private boolean isMade;

        /** The first place with a key of at least {@code key}. */
        int seek(double key) {
            int low = 0;
            for (int high = size; low < high; ) {
                int middle = (low + high) >>> 1;
                if (keys[middle] >= key) {
                    high = middle;
                } else {
                    low = middle + 1;
                }
            }
            return low;
        }
    }

    private final Model model;
    private final Target target;
    private final Meter meter;
    private final Adjacency adjacency;
    private final Long2ObjectOpenHashMap<Index> indexes = new Long2ObjectOpenHashMap<>();
    private int[] admitted = {};
    private long bytes;
    private long reservedBytes;

    ValueIndexes(Model model, Target target, Meter meter) {
        this.model = model;
        this.target = target;
        this.meter = meter;
        adjacency = model.graphs.adjacency();
    }

    void clear() {
        if (bytes > 0) {
            indexes.clear();
            indexes.trim();
            bytes = 0;
        }
    }

    /** Null if it does not pay yet; the caller then makes so many {@code tests}. {@code number} stands for node and join. */
    @Nullable
    Index find(int number, int u, Join join, int hub, int tests) {
        long key = (long) number << 32 | (hub + 1);
        Index index = indexes.get(key);
        if (index == null) {
            if (bytes > MOST_BYTES && hub != NO_HUB) {
                clear();
            }
            reserve(BYTES_PER_INDEX);
            index = new Index();
            indexes.put(key, index);
        }
        if (!index.isMade) {
            int scope = hub == NO_HUB ? target.mostCandidates(u) : adjacency.degree(hub);
            index.tests += tests;
            if (index.tests < (long) TESTS_PER_ENTRY * scope) {
                return null;
            }
            make(index, u, join, hub, scope);
        }
        return index;
    }

    private void make(Index index, int u, Join join, int hub, int scope) {
        grow(index, scope);
        if (hub == NO_HUB) {
            admitted = meter.fit(admitted, scope);
            for (int i = 0, count = target.listAdmitted(u, admitted, 0); i < count; i++) {
                add(index, join.keyOf(admitted[i]), admitted[i]);
            }
        } else {
            for (int slot = adjacency.start[hub]; slot < adjacency.start[hub + 1]; slot++) {
                addNeighbour(index, u, join, hub, slot);
            }
        }
        double[] keys = index.keys;
        int[] vertices = index.vertices;
        it.unimi.dsi.fastutil.Arrays.quickSort(
                0,
                index.size,
                (a, b) -> {
                    meter.charge(1);
                    return Double.compare(keys[a], keys[b]);
                },
                (a, b) -> {
                    double key = keys[a];
                    keys[a] = keys[b];
                    keys[b] = key;
                    int vertex = vertices[a];
                    vertices[a] = vertices[b];
                    vertices[b] = vertex;
                });
        index.isMade = true;
    }

    private void addNeighbour(Index index, int u, Join join, int hub, int slot) {
        int vertex = adjacency.neighbour[slot];
        if (join.own.isNode()) {
            add(index, join.keyOf(vertex), vertex);
            return;
        }
        Links.Pair pair = model.links.pairOf(join.own.position());
        int seen = pair.first() == u ? adjacency.slot(vertex, hub) : slot;
        int demand = pair.relationships().indexOf(join.own.position());
        meter.charge(8);
        for (int stored = pair.link().nextStored(demand, seen, -1);
                stored >= 0;
                stored = pair.link().nextStored(demand, seen, stored)) {
            add(index, join.keyOf(stored), vertex);
        }
    }

    private void add(Index index, double key, int vertex) {
        meter.charge(16);
        if (!Double.isNaN(key)) {
            if (index.size == index.keys.length) {
                grow(index, index.size / 2 + 1);
            }
            index.keys[index.size] = key;
            index.vertices[index.size++] = vertex;
        }
    }

    private void grow(Index index, int more) {
        reserve((long) BYTES_PER_ENTRY * more);
        index.keys = Arrays.copyOf(index.keys, index.size + more);
        index.vertices = Arrays.copyOf(index.vertices, index.size + more);
    }

    private void reserve(long more) {
        bytes += more;
        if (bytes > reservedBytes) {
            meter.reserve(bytes - reservedBytes);
            reservedBytes = bytes;
        }
    }
}

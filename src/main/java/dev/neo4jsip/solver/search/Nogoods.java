package dev.neo4jsip.solver.search;

import dev.neo4jsip.solver.domains.Assignment;
import dev.neo4jsip.solver.model.Meter;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;

/**
 * Sets of assignments under which nothing is left to find. The nogoods of one restart share their prefixes: each is an
 * entry together with the entry's ancestors.
 *
 * <p>A nogood watches one of its assignments that does not hold. Backtracking cannot make that hold, so watches are never
 * restored.
 */
final class Nogoods {
    static final int ROOT = -1;

    private static final int NODE = 0;
    private static final int VERTEX = 1;
    private static final int PARENT = 2;
    private static final int NEXT_WATCHER = 3;
    private static final int ENTRY = 4;
    private static final int NONE = -1;

    /** Nogoods of one assignment, as (node, vertex) pairs. They are for the spaces to remove from their root domains. */
    final IntArrayList units = new IntArrayList();

    private final Assignment assignment;
    private final Meter meter;
    private final Long2IntOpenHashMap firstWatcher = new Long2IntOpenHashMap();
    private int[] entries = {};
    private int size;
    private long blame;

    Nogoods(Assignment assignment, Meter meter) {
        this.assignment = assignment;
        this.meter = meter;
        firstWatcher.defaultReturnValue(NONE);
    }

    void clear() {
        size = 0;
        units.clear();
        firstWatcher.clear();
    }

    /** A prefix made of another and one more assignment. */
    int extend(int prefix, int u, int vertex) {
        entries = meter.fit(entries, (long) size + ENTRY);
        int entry = size;
        size += ENTRY;
        entries[entry + NODE] = u;
        entries[entry + VERTEX] = vertex;
        entries[entry + PARENT] = prefix;
        return entry;
    }

    /** The search must return to its root before it assigns again. */
    void forbid(int prefix, int u, int vertex) {
        if (prefix == ROOT) {
            units.add(u);
            units.add(vertex);
        } else {
            int nogood = extend(prefix, u, vertex);
            watch(nogood, nogood);
        }
        meter.charge(8);
    }

    /** Called after {@code u} is assigned: false if that completes a nogood. */
    boolean allow(int u) {
        return size == 0 || moveWatches(key(u, assignment.image[u]));
    }

    long blame() {
        return blame;
    }

    private boolean moveWatches(long key) {
        int nogood = firstWatcher.remove(key);
        while (nogood != NONE) {
            // The shallowest open assignment is the one that holds least often.
            int open = NONE;
            blame = 0;
            for (int entry = nogood; entry != ROOT; entry = entries[entry + PARENT]) {
                int u = entries[entry + NODE];
                open = assignment.image[u] == entries[entry + VERTEX] ? open : entry;
                blame |= assignment.blame(u);
                meter.charge(1);
            }
            if (open == NONE) {
                firstWatcher.put(key, nogood);
                return false;
            }
            int next = entries[nogood + NEXT_WATCHER];
            watch(nogood, open);
            nogood = next;
        }
        return true;
    }

    private void watch(int nogood, int entry) {
        entries[nogood + NEXT_WATCHER] = firstWatcher.put(key(entries[entry + NODE], entries[entry + VERTEX]), nogood);
    }

    private static long key(int u, int vertex) {
        return (long) u << 32 | vertex;
    }
}

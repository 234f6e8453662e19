package dev.neo4jsip.solver.counting;

import dev.neo4jsip.solver.model.Meter;

/** The union of a few domains, ascending, with the sets that each vertex belongs to. */
final class MergedDomains {
    private final Meter meter;
    private long[] entries = {};
    private int size;

    MergedDomains(Meter meter) {
        this.meter = meter;
    }

    void clear() {
        size = 0;
    }

    int size() {
        return size;
    }

    int vertex(int i) {
        return (int) (entries[i] >>> 32);
    }

    int sets(int i) {
        return (int) entries[i];
    }

    /** Merges ascending vertices in, from the back. */
    void add(int[] vertices, int count, int sets) {
        int end = size + count;
        if (entries.length < end) {
            entries = meter.fit(entries, end);
        }
        int to = end;
        int old = size - 1;
        for (int i = count - 1; i >= 0; i--) {
            while (old >= 0 && vertex(old) > vertices[i]) {
                entries[--to] = entries[old--];
            }
            long entry = old >= 0 && vertex(old) == vertices[i] ? entries[old--] : (long) vertices[i] << 32;
            entries[--to] = entry | sets;
        }
        System.arraycopy(entries, to, entries, old + 1, end - to);
        size = old + 1 + end - to;
        meter.charge(4 + 2L * end);
    }

    /** Leaves a vertex in no set. */
    void strike(int vertex) {
        int low = 0;
        for (int high = size; low < high; ) {
            int middle = (low + high) >>> 1;
            if (vertex(middle) < vertex) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        if (low < size && vertex(low) == vertex) {
            entries[low] = (long) vertex << 32;
        }
    }
}

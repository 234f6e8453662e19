package dev.neo4jsip.solver.formula;

import dev.neo4jsip.graph.Adjacency;
import dev.neo4jsip.solver.model.Meter;

/** The pairs of vertices that one pattern edge can map to, as a row of ends for each vertex of a {@link RankedGraph}. */
final class Relation {
    /** The sorts of its two ends, and its links as seen from each. */
    record Key(long from, long to, long links, long reverseLinks) {
        static Key of(SmallGraph graph, int u, int w) {
            return new Key(graph.sorts(u), graph.sorts(w), graph.links(u, w), graph.links(w, u));
        }

        Key reversed() {
            return new Key(to, from, reverseLinks, links);
        }
    }

    /** The row of v is {@code ends[start[v]]} up to {@code ends[start[v + 1]]}. */
    final int[] start;

    final int[] ends;

    /** The rows that are not empty, and the longest. */
    final int rows;

    final int longest;

    /** The length of the row of a vertex that is reached along an edge, where hubs are met more often. */
    final double reachedLength;

    /** The same, where it is reached from a vertex with a longer row. */
    final double lighterLength;

    Relation(int[] start, int[] ends) {
        this.start = start;
        this.ends = ends;
        int used = 0;
        int most = 0;
        double squares = 0;
        double lighter = 0;
        double slots = Math.max(1, slots());
        for (int v = 0; v + 1 < start.length; v++) {
            int length = length(v);
            used += Math.min(1, length);
            most = Math.max(most, length);
            squares += (double) length * length;
            lighter += 2.0 * length * (start[v + 1] - seek(v, v));
        }
        rows = used;
        longest = most;
        reachedLength = squares / slots;
        lighterLength = lighter / slots;
    }

    int slots() {
        return start[start.length - 1];
    }

    int length(int v) {
        return start[v + 1] - start[v];
    }

    double meanLength() {
        return (double) slots() / Math.max(1, rows);
    }

    /** The first slot of a row whose end is at least {@code end}. */
    int seek(int v, int end) {
        return Adjacency.seek(ends, start[v], start[v + 1], end);
    }

    /** Its rows ascend, whatever the order of these. */
    Relation transposed(Meter meter) {
        int slots = slots();
        meter.reserve(4L * slots + 8L * start.length);
        int[] otherStart = new int[start.length];
        for (int slot = 0; slot < slots; slot++) {
            otherStart[ends[slot] + 1]++;
        }
        accumulate(otherStart);
        int[] next = otherStart.clone();
        int[] otherEnds = new int[slots];
        for (int v = 0; v + 1 < start.length; v++) {
            for (int slot = start[v]; slot < start[v + 1]; slot++) {
                otherEnds[next[ends[slot]]++] = v;
            }
            meter.charge(1 + 2L * length(v));
        }
        return new Relation(otherStart, otherEnds);
    }

    /** By slot: the slot of the same pair in the reverse relation. */
    int[] mirror(Relation reverse, Meter meter) {
        meter.reserve(4L * slots() + 4L * start.length);
        int[] next = reverse.start.clone();
        int[] mirror = new int[slots()];
        for (int slot = 0; slot < mirror.length; slot++) {
            mirror[slot] = next[ends[slot]]++;
        }
        meter.charge(mirror.length);
        return mirror;
    }

    static void accumulate(int[] counts) {
        for (int i = 1; i < counts.length; i++) {
            counts[i] += counts[i - 1];
        }
    }
}

package dev.neo4jsip.solver.walk.moves;

import dev.neo4jsip.graph.Adjacency;
import dev.neo4jsip.graph.CurrentGuard;
import it.unimi.dsi.fastutil.ints.IntArrays;

/** Finds the vertices that are in two rows. It marks the row that stays the same from one question to the next, and scans the other. */
final class Intersection {
    private static final int LONGEST_UNMARKED = 4;
    // Looking a vertex up costs about as much as passing so many.
    private static final int COST_OF_A_SEEK = 24;

    /** What was found: each vertex, and the product of how often the rows have it. A vertex may come several times. */
    int[] vertices = new int[LONGEST_UNMARKED + 1];

    int[] times = new int[vertices.length];

    private final Frame frame;
    private final Kinds kinds;
    private int[] marks = IntArrays.EMPTY_ARRAY;
    private int[] markedRows = IntArrays.EMPTY_ARRAY;
    private int markedStart;
    private int markedEnd;

    /** Both rows hold only vertices of these kinds. */
    Intersection(Kinds kinds, Frame frame) {
        this.kinds = kinds;
        this.frame = frame;
    }

    /** Gives the number found. */
    int find(int[] steady, int start, int end, int[] other, int otherStart, int otherEnd) {
        int length = end - start;
        int otherLength = otherEnd - otherStart;
        if (length == 0 || otherLength == 0) {
            return 0;
        }
        if (otherLength > COST_OF_A_SEEK * length) {
            return seekEach(steady, start, end, other, otherStart, otherEnd);
        }
        boolean isMarked = steady == markedRows && start == markedStart && end == markedEnd;
        if (!isMarked && (length <= LONGEST_UNMARKED || length > COST_OF_A_SEEK * otherLength)) {
            return seekEach(other, otherStart, otherEnd, steady, start, end);
        }
        if (!isMarked) {
            mark(steady, start, end);
        }
        makeRoom(otherLength);
        int[] marked = marks;
        int base = kinds.first;
        int found = 0;
        for (int at = otherStart; at < otherEnd; at++) {
            int count = marked[other[at] - base];
            vertices[found] = other[at];
            times[found] = count;
            found += -count >>> (Integer.SIZE - 1);
        }
        return found;
    }

    private int seekEach(int[] few, int start, int end, int[] many, int manyStart, int manyEnd) {
        makeRoom(end - start);
        int found = 0;
        for (int at = start; at < end; at++) {
            int count = occurrences(many, manyStart, manyEnd, few[at]);
            vertices[found] = few[at];
            times[found] = count;
            found += -count >>> (Integer.SIZE - 1);
        }
        return found;
    }

    private static int occurrences(int[] ascending, int start, int end, int wanted) {
        int count = 0;
        if (end - start <= LONGEST_UNMARKED) {
            for (int at = start; at < end; at++) {
                count += ascending[at] == wanted ? 1 : 0;
            }
        } else {
            for (int at = Adjacency.seek(ascending, start, end, wanted); at < end && ascending[at] == wanted; at++) {
                count++;
            }
        }
        return count;
    }

    private void makeRoom(int count) {
        frame.spend(count);
        if (count >= vertices.length) {
            CurrentGuard.get().reserve(2L * Integer.BYTES * (2L * count - vertices.length));
            vertices = new int[2 * count];
            times = new int[2 * count];
        }
    }

    private void mark(int[] rows, int start, int end) {
        if (marks.length == 0) {
            CurrentGuard.get().reserve((long) Integer.BYTES * (kinds.end - kinds.first));
            marks = new int[kinds.end - kinds.first];
        }
        for (int at = markedStart; at < markedEnd; at++) {
            marks[markedRows[at] - kinds.first] = 0;
        }
        for (int at = start; at < end; at++) {
            marks[rows[at] - kinds.first]++;
        }
        markedRows = rows;
        markedStart = start;
        markedEnd = end;
    }
}

package dev.neo4jsip.solver.formula;

import dev.neo4jsip.solver.model.Meter;
import java.util.ArrayDeque;
import java.util.Deque;

/** One thread's meter, and its arrays of a number for each vertex. Those are all zeros whenever they are not lent. */
final class Scratch {
    final Meter meter;
    private final Deque<long[]> spare = new ArrayDeque<>();

    Scratch(Meter meter) {
        this.meter = meter;
    }

    long[] borrow(int vertices) {
        long[] zeros = spare.poll();
        return zeros != null && zeros.length >= vertices ? zeros : meter.fit(new long[0], Math.max(1, vertices));
    }

    void giveBack(long[] zeros) {
        spare.push(zeros);
    }
}

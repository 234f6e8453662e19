package dev.neo4jsip.solver.lazy;

import dev.neo4jsip.graph.Adjacency;
import dev.neo4jsip.solver.model.Meter;
import dev.neo4jsip.solver.model.OrderedRing;
import dev.neo4jsip.solver.model.Target;
import java.util.Arrays;

/**
 * Rules out a vertex as the start of an {@link OrderedRing}: walks that keep the order go half of the way round from each
 * side, and two must meet. Walks may repeat vertices and ignore all else, so it is valid for all rules.
 */
final class OrderedWalks {
    private static final int MOST_STEPS = 1 << 15;
    private static final int TRIES_BEFORE_JUDGING = 64;
    private static final int MARK_WORDS = 64;

    private final double[] slack;
    private final KeyedSteps forward;
    private final KeyedSteps backward;
    private final Meter meter;
    private final long[] marks = new long[MARK_WORDS];
    // The ends of the walks, shorter ones first, and the keys of their last steps. The longest lie from level to size.
    private int[] ends = {};
    private double[] keys = {};
    private int level;
    private int size;
    private long steps;
    private long tries;
    private long refusals;

    OrderedWalks(OrderedRing ring, Adjacency adjacency, Target target, Meter meter) {
        this.meter = meter;
        slack = ring.slack;
        forward = new KeyedSteps(adjacency, target, ring.forward, ring.heading, ring.keys, meter);
        backward = new KeyedSteps(adjacency, target, ring.backward, -ring.heading, ring.keys, meter);
    }

    void forgetGraph() {
        forward.forgetGraph();
        backward.forgetGraph();
        tries = 0;
        refusals = 0;
    }

    /** False only if no ring starts at the vertex. It stops asking in a graph where most vertices pass. */
    boolean mayStartAt(int vertex) {
        if (tries >= TRIES_BEFORE_JUDGING && 4 * refusals < tries) {
            return true;
        }
        forward.listIfDue();
        backward.listIfDue();
        steps = 0;
        boolean may = mayClose(vertex);
        meter.charge(8 + steps);
        tries++;
        refusals += may ? 0 : 1;
        return may;
    }

    private boolean mayClose(int vertex) {
        int length = slack.length + 1;
        int out = (length + 1) / 2;
        size = 0;
        begin(vertex);
        for (int step = length - 1; step >= out; step--) {
            if (!extend(backward, -1, step == length - 1 ? Double.POSITIVE_INFINITY : slack[step])) {
                return true;
            }
        }
        int returnsFrom = level;
        int returnsTo = size;
        if (returnsFrom == returnsTo) {
            return false;
        }
        begin(vertex);
        for (int step = 0; step < out; step++) {
            if (!extend(forward, 1, step == 0 ? Double.POSITIVE_INFINITY : slack[step - 1])) {
                return true;
            }
        }
        return meet(returnsFrom, returnsTo, slack[out - 1]);
    }

    private void begin(int vertex) {
        room(1);
        level = size;
        ends[size] = vertex;
        keys[size++] = 0;
    }

    /** Makes the walks one step longer. False if they are too many, or a key is not known. */
    private boolean extend(KeyedSteps side, int sign, double most) {
        int last = size;
        for (int walk = level; walk < last; walk++) {
            side.open(ends[walk]);
            steps += 2L + side.to - side.from;
            if (steps > MOST_STEPS) {
                return false;
            }
            room(side.to - side.from);
            double key = keys[walk];
            int next = size;
            for (int i = side.from; i < side.to; i++) {
                double other = side.keys[i];
                if (!Double.isFinite(other)) {
                    return false;
                }
                ends[next] = side.vertices[i];
                keys[next] = other;
                next += sign * (key - other) <= most ? 1 : 0;
            }
            size = next;
        }
        level = last;
        return true;
    }

    private boolean meet(int returnsFrom, int returnsTo, double most) {
        Arrays.fill(marks, 0);
        for (int back = returnsFrom; back < returnsTo; back++) {
            marks[(ends[back] >>> 6) % MARK_WORDS] |= 1L << ends[back];
        }
        for (int walk = level; walk < size; walk++) {
            if ((marks[(ends[walk] >>> 6) % MARK_WORDS] & 1L << ends[walk]) == 0) {
                continue;
            }
            steps += (returnsTo - returnsFrom) / 4;
            for (int back = returnsFrom; back < returnsTo; back++) {
                if (steps > MOST_STEPS || (ends[back] == ends[walk] && keys[walk] - keys[back] <= most)) {
                    return true;
                }
            }
        }
        return false;
    }

    private void room(int more) {
        if (size + more > keys.length) {
            ends = meter.fit(ends, (long) size + more);
            meter.reserve((long) Double.BYTES * (ends.length - keys.length));
            keys = Arrays.copyOf(keys, ends.length);
        }
    }
}

package dev.neo4jsip.solver.domains;

import dev.neo4jsip.solver.model.Meter;
import java.util.Arrays;

/** The values that each domain has lost and that a propagator has not looked at yet. Records only when switched on. */
public final class RemovedValues {
    private final int nodes;
    private final Meter meter;
    private final NodeQueue losers;
    private long[] lost = {};
    private int width;
    private boolean recording;

    RemovedValues(int nodes, Meter meter) {
        this.nodes = nodes;
        this.meter = meter;
        losers = new NodeQueue(nodes);
    }

    void reset(int words) {
        width = words;
        record(false);
    }

    /** Switches recording on or off, and forgets what was recorded. */
    public void record(boolean on) {
        recording = on;
        losers.clear();
        if (on) {
            lost = meter.fit(lost, (long) nodes * width);
        }
    }

    public boolean recording() {
        return recording;
    }

    void add(int u, int wordIndex, long values) {
        if (values != 0) {
            if (losers.add(u)) {
                Arrays.fill(lost, u * width, (u + 1) * width, 0);
            }
            lost[u * width + wordIndex] |= values;
        }
    }

    public boolean isEmpty() {
        return losers.isEmpty();
    }

    /** Takes the next node with removed values. They can be read with {@link #word} until it loses more. */
    public int takeLoser() {
        return losers.remove();
    }

    public long word(int u, int wordIndex) {
        return lost[u * width + wordIndex];
    }

    public void forget() {
        losers.clear();
    }
}

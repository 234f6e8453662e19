package dev.neo4jsip.solver.walk.moves;

import java.util.List;

/** The partial matches that give one more node its vertex, until there is a batch of them to count. */
final class Extension {
    final Batch batch;
    final int[] parents;
    final int[] vertices;
    final long[] weights = new long[Batch.CAPACITY];

    /** Whether each counts just its weight, so that it need not be made. */
    final boolean isOnlyCounted;

    /** Multiplies weights by what is left to count. */
    final BulkCounter weigh;

    private final Frame frame;

    Extension(int node, List<Check> checks, BulkCounter rest, Frame frame) {
        this.frame = frame;
        batch = new Batch(frame);
        parents = batch.parents;
        vertices = batch.own(true, node);
        isOnlyCounted = checks.isEmpty() && rest.equals(BulkCounter.ONE);
        weigh = BulkCounter.times(checks, rest, frame);
    }

    /** Adds the counts of so many to those of their parents. */
    void addUp(Batch shorter, int size, long[] counts) {
        frame.spend(size);
        batch.extend(shorter, size);
        if (size > 0) {
            weigh.count(batch, weights);
        }
        for (int i = 0; i < size; i++) {
            counts[parents[i]] = Math.addExact(counts[parents[i]], weights[i]);
        }
    }
}

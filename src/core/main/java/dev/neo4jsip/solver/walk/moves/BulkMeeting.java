package dev.neo4jsip.solver.walk.moves;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Sums a count over the vertices that two hops both lead to, for a whole batch. Nothing may read their relationships. */
public final class BulkMeeting implements BulkCounter {
    /** The rows of one hop, and where those of a batch start. */
    private static final class Side {
        final int node;
        final Rented<Rows> index;
        final int[] starts = new int[Batch.CAPACITY];
        final int[] ends = new int[Batch.CAPACITY];

        @Nullable
        Rows rows;

        int[] neighbours = IntArrays.EMPTY_ARRAY;

        Side(int node, Edges edges) {
            this.node = node;
            index = edges.index(null);
        }

        /** False if the index has not been paid for yet. */
        boolean read(Batch batch) {
            Rows all = rows != null ? rows : index.pay(Integer.SIZE * (long) batch.size);
            rows = all;
            if (all != null) {
                all.find(batch.column(true, node), batch.size, starts, ends);
                neighbours = all.neighbour;
            }
            return all != null;
        }
    }

    private final Side one;
    private final Side other;
    private final Intersection common;
    private final Extension longer;
    private final Supplier<BulkCounter> withoutIndexes;
    private @Nullable BulkCounter fallback;

    /** The second hop starts at {@code from}. The checks are those of both. */
    public BulkMeeting(
            Hop hop,
            int from,
            Edges edges,
            List<Check> checks,
            BulkCounter rest,
            Supplier<BulkCounter> withoutIndexes,
            Frame frame) {
        one = new Side(hop.from(), hop.edges());
        other = new Side(from, edges);
        this.withoutIndexes = withoutIndexes;
        common = new Intersection(hop.edges().far, frame);
        longer = new Extension(hop.to(), checks, rest, frame);
    }

    @Override
    public void count(Batch batch, long[] counts) {
        boolean hasRows = one.read(batch);
        if (!other.read(batch) || !hasRows) {
            fallback = fallback == null ? withoutIndexes.get() : fallback;
            fallback.count(batch, counts);
            return;
        }
        Side steady = batch.runsIn(one.node) < batch.runsIn(other.node) ? one : other;
        Side moving = steady == one ? other : one;
        Arrays.fill(counts, 0, batch.size, 0);
        int size = 0;
        for (int i = 0; i < batch.size; i++) {
            int found = common.find(
                    steady.neighbours,
                    steady.starts[i],
                    steady.ends[i],
                    moving.neighbours,
                    moving.starts[i],
                    moving.ends[i]);
            for (int j = 0; j < found; j++) {
                if (longer.isOnlyCounted) {
                    counts[i] += common.times[j];
                    continue;
                }
                longer.parents[size] = i;
                longer.vertices[size] = common.vertices[j];
                longer.weights[size] = common.times[j];
                if (++size == Batch.CAPACITY) {
                    longer.addUp(batch, size, counts);
                    size = 0;
                }
            }
        }
        longer.addUp(batch, size, counts);
    }
}

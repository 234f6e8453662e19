package dev.neo4jsip.solver.walk.moves;

import dev.neo4jsip.graph.Adjacency;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Sums a count over the ways to take a hop, for a whole batch. Until the hop's index has been paid for, it takes them one by one. */
public final class BulkHop implements BulkCounter {
    private final Hop hop;
    private final Supplier<Counter> ofOne;
    private final Frame frame;
    private final Extension longer;
    // Null unless something reads them.
    private final int @Nullable [] relationships;
    private final int[] starts = new int[Batch.CAPACITY];
    private final int[] ends = new int[Batch.CAPACITY];
    private @Nullable BulkCounter oneByOne;
    private @Nullable Rows rows;

    public BulkHop(Hop hop, boolean isRelationshipRead, BulkCounter rest, Supplier<Counter> ofOne, Frame frame) {
        this.hop = hop;
        this.ofOne = ofOne;
        this.frame = frame;
        longer = new Extension(hop.to(), hop.checks(), rest, frame);
        relationships = isRelationshipRead ? longer.batch.own(false, hop.relationship()) : null;
    }

    public static boolean suits(Hop hop) {
        return BulkCounter.canTest(hop.checks()) && (!hop.isOnce() || hop.closes() || !hop.edges().hasParallels);
    }

    @Override
    public void count(Batch batch, long[] counts) {
        Rows all = rows != null ? rows : hop.edges().index(null).ifMade();
        rows = all;
        frame.spend(batch.size);
        if (all == null) {
            oneByOne = oneByOne == null ? BulkCounter.oneByOne(ofOne.get(), frame) : oneByOne;
            oneByOne.count(batch, counts);
            return;
        }
        all.find(batch.column(true, hop.from()), batch.size, starts, ends);
        if (hop.closes()) {
            narrowTo(batch.column(true, hop.to()), batch.size, all.neighbour);
        }
        if (longer.isOnlyCounted || (hop.closes() && relationships == null)) {
            for (int i = 0; i < batch.size; i++) {
                counts[i] = (long) ends[i] - starts[i];
            }
            longer.weigh.count(batch, counts);
        } else {
            Arrays.fill(counts, 0, batch.size, 0);
            follow(batch, all, counts);
        }
    }

    private void narrowTo(int[] targets, int size, int[] ascending) {
        int most = hop.isOnce() ? 1 : Integer.MAX_VALUE;
        for (int i = 0; i < size; i++) {
            int at = Adjacency.seek(ascending, starts[i], ends[i], targets[i]);
            int end = at;
            while (end < ends[i] && ascending[end] == targets[i] && end - at < most) {
                end++;
            }
            starts[i] = at;
            ends[i] = end;
        }
    }

    private void follow(Batch batch, Rows all, long[] counts) {
        int[] parents = longer.parents;
        int[] positions = longer.vertices;
        int size = 0;
        for (int i = 0; i < batch.size; i++) {
            int at = starts[i];
            int length = ends[i] - at;
            if (length <= 2 && size + 2 < Batch.CAPACITY) {
                // Most rows are this short, and a loop over them would mostly be mispredicted.
                parents[size] = i;
                parents[size + 1] = i;
                positions[size] = at;
                positions[size + 1] = at + 1;
                size += length;
                continue;
            }
            while (length > 0) {
                int taken = Math.min(length, Batch.CAPACITY - size);
                for (int j = 0; j < taken; j++) {
                    parents[size + j] = i;
                    positions[size + j] = at + j;
                }
                size += taken;
                at += taken;
                length -= taken;
                if (size == Batch.CAPACITY) {
                    addUp(batch, all, size, counts);
                    size = 0;
                }
            }
        }
        addUp(batch, all, size, counts);
    }

    /** The column of vertices holds their positions in the rows so far. */
    private void addUp(Batch batch, Rows all, int size, long[] counts) {
        int[] vertices = longer.vertices;
        int[] neighbour = all.neighbour;
        for (int i = 0; relationships != null && i < size; i++) {
            relationships[i] = all.relationship[vertices[i]];
        }
        for (int i = 0; i < size; i++) {
            vertices[i] = neighbour[vertices[i]];
        }
        Arrays.fill(longer.weights, 0, size, 1);
        longer.addUp(batch, size, counts);
    }
}

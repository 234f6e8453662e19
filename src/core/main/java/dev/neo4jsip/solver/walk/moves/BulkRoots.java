package dev.neo4jsip.solver.walk.moves;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Gives the root its vertices, each with the weight of what hangs off it. It counts that for a batch of them at once. */
public final class BulkRoots extends Move {
    private static final int FIRST_BATCH = 16;

    private final int node;
    private final Vertices roots;
    private final BulkCounter counter;
    private final Supplier<Move> weigher;
    private final boolean isRead;
    private final Frame frame;
    private final Batch batch;
    private final int[] vertices;
    private final long[] counts = new long[Batch.CAPACITY];
    // For a batch in which some count is too large for a long.
    private @Nullable Move weigh;
    private boolean isTooLarge;

    private int at;
    // It grows, so that a search which is cut off early has counted something.
    private int wanted = FIRST_BATCH;

    /** Unless the root {@code isRead}, all vertices of a batch are one way. {@code weigher} does the same for one vertex. */
    public BulkRoots(
            int node, Vertices roots, BulkCounter counter, Supplier<Move> weigher, boolean isRead, Frame frame) {
        this.node = node;
        this.roots = roots;
        this.counter = counter;
        this.weigher = weigher;
        this.isRead = isRead;
        this.frame = frame;
        batch = new Batch(frame);
        vertices = batch.own(true, node);
    }

    @Override
    public void start() {
        roots.start();

        at = 0;
        batch.extend(null, 0);
    }

    @Override
    public boolean next() {
        while (at < batch.size || refill()) {
            frame.nodes[node] = vertices[at];
            frame.weight = isTooLarge ? 1 : counts[at];
            at++;
            if (isTooLarge ? weighsExactly() : frame.weight != 0) {
                return true;
            }
        }
        frame.weight = 1;
        return false;
    }

    private boolean weighsExactly() {
        weigh = weigh == null ? weigher.get() : weigh;
        weigh.start();
        return weigh.next();
    }

    private boolean refill() {
        int size = roots.next(vertices, wanted);
        wanted = Math.min(Batch.CAPACITY, 2 * wanted);
        at = 0;
        batch.extend(null, size);
        try {
            counter.count(batch, counts);
            if (!isRead && size > 0) {
                counts[size - 1] = total(size);
                at = size - 1;
            }
            isTooLarge = false;
        } catch (ArithmeticException overflow) {
            isTooLarge = true;
        }
        return size > 0;
    }

    private long total(int size) {
        long total = 0;
        for (int i = 0; i < size; i++) {
            total = Math.addExact(total, counts[i]);
        }
        return total;
    }
}

package dev.neo4jsip.solver.walk.moves;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A {@link Counter} for a whole {@link Batch}. It throws {@link ArithmeticException} if a count does not fit a long. */
@FunctionalInterface
public interface BulkCounter {
    BulkCounter ONE = (batch, counts) -> Arrays.fill(counts, 0, batch.size, 1);

    void count(Batch batch, long[] counts);

    static BulkCounter oneByOne(Counter counter, Frame frame) {
        return (batch, counts) -> {
            for (int i = 0; i < batch.size; i++) {
                batch.load(i, frame);
                counts[i] = frame.counts.small(counter.count());
            }
        };
    }

    /** Multiplies the weights in {@code counts} by a part's count, which is asked only where they are not 0. */
    static BulkCounter times(BulkCounter part, Frame frame) {
        if (part.equals(ONE)) {
            return (batch, counts) -> {};
        }
        return combined(part, true, frame);
    }

    private static BulkCounter combined(BulkCounter part, boolean multiplies, Frame frame) {
        Batch left = new Batch(frame);
        long[] theirs = new long[Batch.CAPACITY];
        return (batch, counts) -> {
            left.select(batch, counts);
            if (left.size > 0) {
                part.count(left, theirs);
            }
            int[] parents = left.parents;
            for (int i = 0; i < left.size; i++) {
                counts[parents[i]] =
                        multiplies ? Math.multiplyExact(counts[parents[i]], theirs[i]) : counts[parents[i]] - theirs[i];
            }
        };
    }

    static BulkCounter product(List<BulkCounter> parts, Frame frame) {
        List<BulkCounter> steps = new ArrayList<>(parts.subList(0, 1));
        parts.stream().skip(1).forEach(part -> steps.add(times(part, frame)));
        return (batch, counts) -> steps.forEach(step -> step.count(batch, counts));
    }

    static BulkCounter difference(BulkCounter all, BulkCounter unwanted, Frame frame) {
        BulkCounter subtraction = combined(unwanted, false, frame);
        return (batch, counts) -> {
            all.count(batch, counts);
            subtraction.count(batch, counts);
        };
    }

    static BulkCounter atLeastOne(BulkCounter part, int block, Frame frame) {
        return (batch, counts) -> {
            frame.present[block] = true;
            part.count(batch, counts);
            for (int i = 0; i < batch.size; i++) {
                counts[i] = Math.max(1, counts[i]);
            }
        };
    }

    /** Gives a node the vertex of another, and then counts the rest. */
    static BulkCounter copy(int source, int node, Kinds kinds, List<Check> checks, BulkCounter rest, Frame frame) {
        Batch longer = new Batch(frame);
        int[] copies = longer.own(true, node);
        BulkCounter weigh = times(rest, frame);
        Arrays.setAll(longer.parents, i -> i);
        return (batch, counts) -> {
            int[] vertices = batch.column(true, source);
            for (int i = 0; i < batch.size; i++) {
                copies[i] = vertices[i];
                counts[i] = kinds.accepts(vertices[i]) ? 1 : 0;
            }
            longer.extend(batch, batch.size);
            longer.apply(checks, counts);
            weigh.count(longer, counts);
        };
    }
}

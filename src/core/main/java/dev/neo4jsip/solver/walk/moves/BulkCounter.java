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

    static boolean canTest(List<Check> checks) {
        return checks.stream().allMatch(check -> check instanceof Check.Same || check instanceof Check.Absent);
    }

    /** Multiplies the weights in {@code counts} by a part's count, or by 0 where a check fails. Where they are 0, it does not ask. */
    static BulkCounter times(List<Check> checks, BulkCounter part, Frame frame) {
        List<BulkCounter> steps = new ArrayList<>();
        for (Check check : checks) {
            steps.add(
                    check instanceof Check.Same same
                            ? zeroUnless(same)
                            : combined(absence((Check.Absent) check, frame), true, frame));
        }
        if (!part.equals(ONE)) {
            steps.add(combined(part, true, frame));
        }
        return inTurn(steps);
    }

    private static BulkCounter inTurn(List<BulkCounter> steps) {
        return steps.size() == 1 ? steps.get(0) : (batch, counts) -> steps.forEach(step -> step.count(batch, counts));
    }

    private static BulkCounter zeroUnless(Check.Same same) {
        return (batch, counts) -> {
            int[] one = batch.column(same.ofNodes(), same.one());
            int[] other = batch.column(same.ofNodes(), same.other());
            for (int i = 0; i < batch.size; i++) {
                counts[i] = (one[i] == other[i]) == same.wanted() ? counts[i] : 0;
            }
        };
    }

    private static BulkCounter absence(Check.Absent absent, Frame frame) {
        Hop hop = absent.hop();
        BulkCounter presence =
                new BulkHop(hop, false, ONE, () -> Counter.sum(new Expand(hop, frame), Counter.ONE, 1, frame), frame);
        return (batch, counts) -> {
            presence.count(batch, counts);
            for (int i = 0; i < batch.size; i++) {
                counts[i] ^= 1;
            }
        };
    }

    private static BulkCounter combined(BulkCounter part, boolean multiplies, Frame frame) {
        Batch left = new Batch(frame);
        long[] theirs = new long[Batch.CAPACITY];
        return (batch, counts) -> {
            left.select(batch, counts);
            if (left.size == 0) {
                return;
            }
            part.count(left.size == batch.size ? batch : left, theirs);
            int[] parents = left.parents;
            if (multiplies) {
                for (int i = 0; i < left.size; i++) {
                    counts[parents[i]] = Math.multiplyExact(counts[parents[i]], theirs[i]);
                }
            } else {
                for (int i = 0; i < left.size; i++) {
                    counts[parents[i]] -= theirs[i];
                }
            }
        };
    }

    static BulkCounter product(List<BulkCounter> parts, Frame frame) {
        List<BulkCounter> steps = new ArrayList<>(parts.subList(0, 1));
        parts.stream().skip(1).forEach(part -> steps.add(times(List.of(), part, frame)));
        return inTurn(steps);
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
        BulkCounter weigh = times(checks, rest, frame);
        Arrays.setAll(longer.parents, i -> i);
        return (batch, counts) -> {
            int[] vertices = batch.column(true, source);
            for (int i = 0; i < batch.size; i++) {
                copies[i] = vertices[i];
                counts[i] = kinds.accepts(vertices[i]) ? 1 : 0;
            }
            longer.extend(batch, batch.size);

            weigh.count(longer, counts);
        };
    }
}

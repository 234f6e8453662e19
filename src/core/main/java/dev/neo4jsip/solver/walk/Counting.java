package dev.neo4jsip.solver.walk;

import dev.neo4jsip.solver.walk.moves.Batch;
import dev.neo4jsip.solver.walk.moves.BulkCounter;
import dev.neo4jsip.solver.walk.moves.BulkHop;
import dev.neo4jsip.solver.walk.moves.BulkTable;
import dev.neo4jsip.solver.walk.moves.Counter;
import dev.neo4jsip.solver.walk.moves.Filter;
import dev.neo4jsip.solver.walk.moves.Frame;
import dev.neo4jsip.solver.walk.moves.Kinds;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A planned counter for a piece.
 *
 * @param bulk the same for many ways at once; null if that would be no quicker
 * @param cost of all the calls that were expected
 * @param ways for one call
 */
record Counting(
        Function<Frame, Counter> counter,
        @Nullable Function<Frame, BulkCounter> bulk,
        double cost,
        double ways,
        Set<Rewrite> rewrites) {
    static final Counting ONE = new Counting(frame -> Counter.ONE, frame -> BulkCounter.ONE, 0, 1, Set.of());

    /** That there is a way. */
    double chance() {
        return Math.min(1, ways);
    }

    Counting with(Rewrite rewrite) {
        return new Counting(counter, bulk, cost, ways, Listing.union(rewrites, Set.of(rewrite)));
    }

    /** For many ways, if need be one by one. */
    BulkCounter inBulk(Frame frame) {
        return bulk == null ? BulkCounter.oneByOne(counter.apply(frame), frame) : bulk.apply(frame);
    }

    static Counting ofTests(Draft tests, double calls) {
        return new Counting(
                frame -> Counter.of(new Filter(tests.checks, frame)),
                null,
                calls * tests.costOfChecks,
                tests.share,
                Set.of());
    }

    /** The parts are tried in their order. */
    static Counting product(List<Counting> parts, long enough) {
        if (parts.size() <= 1) {
            return parts.isEmpty() ? ONE : parts.get(0);
        }
        double cost = 0;
        double reached = 1;
        double ways = 1;
        Set<Rewrite> rewrites = Set.of();
        for (Counting part : parts) {
            cost += reached * part.cost;
            reached *= part.chance();
            ways *= part.ways;
            rewrites = Listing.union(rewrites, part.rewrites);
        }
        return new Counting(
                frame -> Counter.product(each(parts, part -> part.counter.apply(frame)), enough, frame),
                parts.stream().allMatch(part -> part.bulk == null)
                        ? null
                        : frame -> BulkCounter.product(each(parts, part -> part.inBulk(frame)), frame),
                cost,
                ways,
                rewrites);
    }

    private static <T> List<T> each(List<Counting> parts, Function<Counting, T> made) {
        List<T> all = new ArrayList<>(parts.size());
        parts.forEach(part -> all.add(made.apply(part)));
        return all;
    }

    /** The sum of this over the ways of a move. */
    Counting over(Draft.Choice choice, long enough, double calls) {
        double all = choice.ways() * ways;
        // A search that stops at its first ways passes only a part of them.
        double passed = Math.max(0.1, Math.min(1, 4.0 * enough / Math.max(all, Double.MIN_NORMAL)));
        Function<Frame, Counter> sum =
                frame -> Counter.sum(choice.step().move().apply(frame), counter.apply(frame), enough, frame);
        Function<Frame, BulkCounter> inBulk = null;
        if (choice.detail() instanceof Draft.Along along && BulkHop.suits(along.hop())) {
            inBulk = frame -> new BulkHop(
                    along.hop(),
                    along.back(),
                    along.isRelationshipRead(),
                    inBulk(frame),
                    () -> sum.apply(frame),
                    frame);
        } else if (choice.detail() instanceof Draft.Copying copy && Batch.canApply(copy.checks()) && bulk != null) {
            inBulk = frame ->
                    BulkCounter.copy(copy.source(), copy.node(), copy.kinds(), copy.checks(), inBulk(frame), frame);
        }
        return new Counting(
                sum, inBulk, calls * choice.cost() + passed * cost, all, Listing.union(choice.rewrites(), rewrites));
    }

    Counting minus(Counting unwanted, double expected) {
        return new Counting(
                        frame -> Counter.difference(counter.apply(frame), unwanted.counter.apply(frame), frame),
                        frame -> BulkCounter.difference(inBulk(frame), unwanted.inBulk(frame), frame),
                        cost + unwanted.cost,
                        expected,
                        Listing.union(rewrites, unwanted.rewrites))
                .with(Rewrite.SUBTRACTION);
    }

    /** As the weight of an optional block. */
    Counting orOne(int block) {
        return new Counting(
                        frame -> {
                            Counter ways = counter.apply(frame);
                            return Counter.atLeastOne(() -> {
                                frame.present[block] = true;
                                return ways.count();
                            });
                        },
                        bulk == null ? null : frame -> BulkCounter.atLeastOne(inBulk(frame), block, frame),
                        cost,
                        1 + ways,
                        rewrites)
                .with(Rewrite.OPTIONAL_WEIGHT);
    }

    Counting arranged(int legs, long enough) {
        return new Counting(
                frame -> Counter.arrangements(counter.apply(frame), legs, enough, frame),
                null,
                cost,
                Math.pow(ways, legs),
                Set.of(Rewrite.ARRANGEMENTS));
    }

    /**
     * Kept for each vertex of a node, or with -1 for the graph.
     *
     * @param dense the node's kinds, if most of those vertices will be asked for
     */
    Counting remembered(int node, @Nullable Kinds dense, double costOfLookUps) {
        return new Counting(
                        frame -> Counter.remembered(counter.apply(frame), node, this, frame),
                        dense == null || bulk == null
                                ? null
                                : frame -> new BulkTable(inBulk(frame), node, dense, this, frame),
                        cost + costOfLookUps,
                        ways,
                        rewrites)
                .with(Rewrite.REMEMBERED_COUNT);
    }
}

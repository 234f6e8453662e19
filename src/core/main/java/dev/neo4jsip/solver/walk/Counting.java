package dev.neo4jsip.solver.walk;

import dev.neo4jsip.solver.walk.moves.BulkCounter;
import dev.neo4jsip.solver.walk.moves.BulkHop;
import dev.neo4jsip.solver.walk.moves.BulkMeeting;
import dev.neo4jsip.solver.walk.moves.BulkTable;
import dev.neo4jsip.solver.walk.moves.Check;
import dev.neo4jsip.solver.walk.moves.Counter;
import dev.neo4jsip.solver.walk.moves.Filter;
import dev.neo4jsip.solver.walk.moves.Frame;
import dev.neo4jsip.solver.walk.moves.Hop;
import dev.neo4jsip.solver.walk.moves.Kinds;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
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
        Set<Rewrite> rewrites,
        @Nullable Closing closing) {
    /**
     * A hop between known nodes that a counter starts with, and all that it does besides.
     *
     * @param share of the calls that {@code rest} expects, how many it gets if the hop comes first
     */
    record Closing(Draft.Along along, Counting rest, double share) {
        boolean meets(Hop before) {
            return !before.closes()
                    && (along.hop().from() == before.to()) != (along.hop().to() == before.to());
        }

        /** Takes both hops at once, as the common neighbours of their other ends. */
        Function<Frame, BulkCounter> meeting(Hop before, Function<Frame, BulkCounter> inTurn) {
            Hop hop = along.hop();
            boolean leadsThere = hop.to() == before.to();
            List<Check> checks = Stream.concat(before.checks().stream(), hop.checks().stream())
                    .toList();
            return frame -> new BulkMeeting(
                    before,
                    leadsThere ? hop.from() : hop.to(),
                    leadsThere ? hop.edges() : along.back(),
                    checks,
                    rest.inBulk(frame),
                    () -> inTurn.apply(frame),
                    frame);
        }
    }

    Counting(
            Function<Frame, Counter> counter,
            @Nullable Function<Frame, BulkCounter> bulk,
            double cost,
            double ways,
            Set<Rewrite> rewrites) {
        this(counter, bulk, cost, ways, rewrites, null);
    }

    private static final double SLOWER_THAN_BULK = 2;
    private static final double COST_OF_A_SECOND_ROW = 5;

    static final Counting ONE = new Counting(frame -> Counter.ONE, frame -> BulkCounter.ONE, 0, 1, Set.of());

    /** That there is a way. */
    double chance() {
        return Math.min(1, ways);
    }

    Counting with(Rewrite rewrite) {
        return new Counting(counter, bulk, cost, ways, Listing.union(rewrites, Set.of(rewrite)), closing);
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
                rewrites,
                firstClosing(parts, enough));
    }

    private static @Nullable Closing firstClosing(List<Counting> parts, long enough) {
        for (int i = 0; i < parts.size(); i++) {
            Closing closing = parts.get(i).closing;
            if (closing != null) {
                List<Counting> others = new ArrayList<>(parts);
                double share = parts.get(i).chance();
                others.set(i, closing.rest());
                others.removeIf(ONE::equals);
                return new Closing(
                        closing.along(), product(others, enough), closing.rest().equals(ONE) ? share : 1);
            }
        }
        return null;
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
        Function<Frame, BulkCounter> inBulk = enough == Counter.EXACTLY ? sumInBulk(choice.detail(), sum) : null;
        Set<Rewrite> both = Listing.union(choice.rewrites(), rewrites);
        Draft.Along along = inBulk != null
                        && choice.detail() instanceof Draft.Along own
                        && !own.isRelationshipRead()
                        && (!own.hop().isOnce() || !own.hop().edges().hasParallels)
                ? own
                : null;
        if (along != null && inBulk != null && closing != null && closing.meets(along.hop())) {
            return new Counting(
                            sum,
                            closing.meeting(along.hop(), inBulk),
                            calls * (choice.cost() + COST_OF_A_SECOND_ROW) + closing.rest().cost * closing.share(),
                            all,
                            both)
                    .with(Rewrite.INTERSECTION);
        }
        double own = calls * choice.cost() * (inBulk == null && enough == Counter.EXACTLY ? SLOWER_THAN_BULK : 1);
        return new Counting(
                sum,
                inBulk,
                own + passed * cost,
                all,
                both,
                along != null && along.hop().closes() ? new Closing(along, this, 1) : null);
    }

    private @Nullable Function<Frame, BulkCounter> sumInBulk(
            Draft.@Nullable Detail detail, Function<Frame, Counter> sum) {
        if (detail instanceof Draft.Along along && BulkHop.suits(along.hop())) {
            return frame ->
                    new BulkHop(along.hop(), along.isRelationshipRead(), inBulk(frame), () -> sum.apply(frame), frame);
        }
        return detail instanceof Draft.Copying copy && BulkCounter.canTest(copy.checks()) && bulk != null
                ? frame ->
                        BulkCounter.copy(copy.source(), copy.node(), copy.kinds(), copy.checks(), inBulk(frame), frame)
                : null;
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

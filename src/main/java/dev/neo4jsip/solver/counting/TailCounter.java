package dev.neo4jsip.solver.counting;

import dev.neo4jsip.solver.domains.Assignment;
import dev.neo4jsip.solver.model.Meter;
import dev.neo4jsip.solver.model.Tail;
import dev.neo4jsip.solver.model.Tail.TwinSet;
import dev.neo4jsip.solver.search.Space;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;

/** Counts the ways to finish a match whose core is assigned, in time that follows the domains and not the count. */
final class TailCounter {
    private final Tail tail;
    private final boolean injective;
    private final Assignment assignment;
    private final Meter meter;
    private final Product product = new Product();
    private int lastGroup;
    private int[] listed = {};
    private long[] memberships = {};
    // By set of twin sets: the vacant vertices that are in exactly their domains.
    private int[] regions = {};

    TailCounter(Tail tail, boolean injective, Assignment assignment, Meter meter) {
        this.tail = tail;
        this.injective = injective;
        this.assignment = assignment;
        this.meter = meter;
    }

    void addTo(Tally tally, Space space) {
        product.reset();
        for (int i = 0; i < tail.groups.size() && !product.isZero(); i++) {
            lastGroup = i;
            List<TwinSet> group = tail.groups.get(i);
            if (group.size() == 1) {
                int vacant = vacant(space, group.get(0).node());
                for (int taken = 0; taken < group.get(0).size(); taken++) {
                    product.times(injective ? Math.max(0, vacant - taken) : vacant);
                }
                meter.charge(group.get(0).size());
            } else {
                measureRegions(space, group);
                share(group);
            }
        }
        product.addTo(tally);
    }

    /** Whether the last count came to zero. */
    boolean isBlocked() {
        return product.isZero();
    }

    /** If so: the depths that shaped the domains of the group without room, or took vertices from them. */
    long blame(Space space) {
        long blame = 0;
        for (TwinSet twins : tail.groups.get(lastGroup)) {
            blame |= space.reason(twins.node());
            for (int depth = 0; injective && depth < assignment.depth(); depth++) {
                blame |= space.has(twins.node(), assignment.image[assignment.nodes[depth]]) ? 1L << depth : 0;
            }
            meter.charge(8L * assignment.depth());
        }
        return blame;
    }

    private int vacant(Space space, int u) {
        int vacant = space.size(u);
        for (int depth = 0; injective && depth < assignment.depth(); depth++) {
            vacant -= space.has(u, assignment.image[assignment.nodes[depth]]) ? 1 : 0;
        }
        meter.charge(4 + 8L * assignment.depth());
        return vacant;
    }

    /** The largest domain is only asked, never listed: an isolated node's is the whole graph. */
    private void measureRegions(Space space, List<TwinSet> group) {
        int largest = 0;
        for (int i = 1; i < group.size(); i++) {
            largest = space.size(group.get(i).node())
                            > space.size(group.get(largest).node())
                    ? i
                    : largest;
        }
        int count = 0;
        for (int i = 0; i < group.size(); i++) {
            if (i != largest) {
                listed = meter.fit(listed, space.size(group.get(i).node()));
                int length = space.listVertices(group.get(i).node(), listed);
                memberships = meter.fit(memberships, (long) count + length);
                for (int k = 0; k < length; k++) {
                    memberships[count++] = (long) listed[k] << 32 | 1L << i;
                }
            }
        }
        Arrays.sort(memberships, 0, count);
        regions = meter.filled(regions, 1L << group.size(), 0);
        int asked = group.get(largest).node();
        regions[1 << largest] = vacant(space, asked);
        for (int i = 0; i < count; ) {
            int vertex = (int) (memberships[i] >>> 32);
            int region = 0;
            for (; i < count && memberships[i] >>> 32 == vertex; i++) {
                region |= (int) memberships[i];
            }
            if (!isTaken(vertex)) {
                int shared = space.has(asked, vertex) ? 1 : 0;
                regions[region | shared << largest]++;
                regions[1 << largest] -= shared;
            }
        }
        meter.charge(count * (16L + assignment.depth()));
    }

    private boolean isTaken(int vertex) {
        for (int depth = 0; depth < assignment.depth(); depth++) {
            if (assignment.image[assignment.nodes[depth]] == vertex) {
                return true;
            }
        }
        return false;
    }

    private void share(List<TwinSet> group) {
        if (group.size() == 2 && group.get(0).size() == 1 && group.get(1).size() == 1) {
            product.times((long) (regions[1] + regions[3]) * (regions[2] + regions[3]) - regions[3]);
        } else {
            product.times(
                    DistinctChoices.count(group.stream().mapToInt(TwinSet::size).toArray(), regions, meter));
        }
    }

    /** A product that stays in a long for as long as it can. */
    private static final class Product {
        private long small;
        private BigInteger large = BigInteger.ONE;

        void reset() {
            small = 1;
            large = BigInteger.ONE;
        }

        boolean isZero() {
            return small == 0;
        }

        void times(long factor) {
            if (Math.multiplyHigh(small, factor) != 0 || small * factor < 0) {
                large = large.multiply(BigInteger.valueOf(small));
                small = 1;
            }
            small *= factor;
        }

        void times(BigInteger factor) {
            if (factor.bitLength() < Long.SIZE) {
                times(factor.longValue());
            } else {
                large = large.multiply(factor);
            }
        }

        void addTo(Tally tally) {
            if (large.equals(BigInteger.ONE)) {
                tally.add(small);
            } else {
                tally.add(large.multiply(BigInteger.valueOf(small)));
            }
        }
    }
}

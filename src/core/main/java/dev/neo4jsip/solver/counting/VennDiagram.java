package dev.neo4jsip.solver.counting;

import dev.neo4jsip.solver.model.Meter;

/**
 * The Venn diagram of a few domains, and the ways to choose different vertices from them. Those come by inclusion and
 * exclusion over the blocks of nodes that could share a vertex, where a block of k weighs (-1)^(k-1) (k-1)!.
 */
final class VennDiagram {
    private static final int MOST_SETS = 10;

    private final Meter meter;
    // By bit mask of sets: the vertices in exactly their domains. And the masks that have any.
    private int[] vertices = {};
    private int[] masks = {};
    private int maskCount;
    // A state says how many nodes of each set lack a vertex, as a number in mixed radix.
    private final int[] stride = new int[MOST_SETS + 1];
    private long[] ways = {};
    private long[] stamps = {};
    private long stamp;
    private int[] sizes = {};

    VennDiagram(Meter meter) {
        this.meter = meter;
    }

    void reset(int sets) {
        while (maskCount > 0) {
            vertices[masks[--maskCount]] = 0;
        }
        if (vertices.length < 1 << sets) {
            vertices = meter.fit(vertices, 1L << sets);
            masks = meter.fit(masks, 1L << sets);
        }
    }

    void add(int mask, int count) {
        if (vertices[mask] == 0 && count > 0) {
            masks[maskCount++] = mask;
        }
        vertices[mask] += count;
    }

    /** The vertices that are in the domains of all these sets. */
    long common(int sets) {
        long common = 0;
        for (int i = 0; i < maskCount; i++) {
            common += (masks[i] & sets) == sets ? vertices[masks[i]] : 0;
        }
        meter.charge(2L + maskCount);
        return common;
    }

    /** The ways to give different vertices to so many nodes of each set. */
    void countDistinct(int[] nodes, MutableCount result) {
        sizes = nodes;
        double most = 1;
        stride[0] = 1;
        for (int set = 0; set < nodes.length; set++) {
            stride[set + 1] = stride[set] * (nodes[set] + 1);
            long domain = common(1 << set);
            if (domain < nodes[set]) {
                result.set(0);
                return;
            }
            for (int i = 0; i < nodes[set]; i++) {
                most *= (double) domain;
            }
        }
        if (most >= 0x1p62) {
            result.set(DistinctChoices.count(nodes, vertices, meter));
            return;
        }
        int states = stride[nodes.length];
        if (ways.length < states) {
            ways = meter.fit(ways, states);
            stamps = meter.fit(stamps, states);
        }
        stamp++;
        // Terms may overflow, but the sum is right modulo 2^64, and fits.
        result.set(waysOf(states - 1, 0));
    }

    private long waysOf(int state, int fromSet) {
        if (state == 0) {
            return 1;
        }
        if (stamps[state] != stamp) {
            int first = fromSet;
            while (waiting(state, first) == 0) {
                first++;
            }
            ways[state] = blocks(state - stride[first], first, first, 1 << first, 1);
            stamps[state] = stamp;
        }
        return ways[state];
    }

    /** Sums over the ways to grow a block of {@code size} nodes, of the sets {@code within}, by nodes from {@code set} on. */
    private long blocks(int state, int first, int set, int within, int size) {
        if (set == sizes.length) {
            return common(within) * waysOf(state, first);
        }
        long sum = blocks(state, first, set + 1, within, size);
        int waiting = waiting(state, set);
        if (waiting > 0 && common(within | 1 << set) > 0) {
            long choices = 1;
            long weight = 1;
            for (int joined = 1; joined <= waiting; joined++) {
                choices = choices * (waiting - joined + 1) / joined;
                weight *= 1L - size - joined;
                sum += choices
                        * weight
                        * blocks(state - joined * stride[set], first, set + 1, within | 1 << set, size + joined);
            }
        }
        return sum;
    }

    private int waiting(int state, int set) {
        return state / stride[set] % (sizes[set] + 1);
    }
}

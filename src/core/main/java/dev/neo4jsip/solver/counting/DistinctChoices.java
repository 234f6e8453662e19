package dev.neo4jsip.solver.counting;

import dev.neo4jsip.solver.model.Meter;
import java.math.BigInteger;
import java.util.Arrays;

/** Counts the ways to give different vertices to sets of nodes whose domains overlap. */
final class DistinctChoices {
    private DistinctChoices() {}

    /**
     * Goes through the regions of the domains' Venn diagram. A state says how many nodes of each set still lack a vertex, as
     * a number in mixed radix.
     *
     * @param regions by bit mask of sets, the number of vertices in exactly their domains
     */
    static BigInteger count(int[] sizes, int[] regions, Meter meter) {
        int[] stride = new int[sizes.length + 1];
        stride[0] = 1;
        for (int set = 0; set < sizes.length; set++) {
            stride[set + 1] = stride[set] * (sizes[set] + 1);
        }
        BigInteger[] ways = zeros(stride[sizes.length]);
        ways[ways.length - 1] = BigInteger.ONE;
        for (int region = 1; region < 1 << sizes.length; region++) {
            // The ways to hand out some chosen vertices of the region, times the ways to choose them.
            BigInteger[] handedOut = ways.clone();
            BigInteger choices = BigInteger.ONE;
            for (int used = 1; used <= regions[region] && used <= nodesIn(region, sizes); used++) {
                handedOut = handOutOne(handedOut, region, sizes, stride);
                choices = choices.multiply(BigInteger.valueOf(regions[region] - used + 1L))
                        .divide(BigInteger.valueOf(used));
                for (int state = 0; state < ways.length; state++) {
                    ways[state] = ways[state].add(handedOut[state].multiply(choices));
                }
                meter.charge(8L * ways.length * sizes.length);
            }
        }
        return ways[0];
    }

    private static BigInteger[] handOutOne(BigInteger[] ways, int region, int[] sizes, int[] stride) {
        BigInteger[] next = zeros(ways.length);
        for (int state = 1; state < ways.length; state++) {
            for (int set = 0; set < sizes.length && ways[state].signum() != 0; set++) {
                int waiting = (region & 1 << set) == 0 ? 0 : state / stride[set] % (sizes[set] + 1);
                if (waiting > 0) {
                    next[state - stride[set]] =
                            next[state - stride[set]].add(ways[state].multiply(BigInteger.valueOf(waiting)));
                }
            }
        }
        return next;
    }

    private static int nodesIn(int region, int[] sizes) {
        int nodes = 0;
        for (int set = 0; set < sizes.length; set++) {
            nodes += (region & 1 << set) == 0 ? 0 : sizes[set];
        }
        return nodes;
    }

    private static BigInteger[] zeros(int length) {
        BigInteger[] zeros = new BigInteger[length];
        Arrays.fill(zeros, BigInteger.ZERO);
        return zeros;
    }
}

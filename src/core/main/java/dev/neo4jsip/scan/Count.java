package dev.neo4jsip.scan;

import java.math.BigInteger;

/**
 * A number of matches, with what it took to find them.
 *
 * @param graph the graph counted, or {@link #ALL_GRAPHS}
 * @param complete false if a limit or a time-out ended the count, which is then a lower bound
 */
public record Count(int graph, BigInteger matches, boolean complete, long searchNodes, long failures, long nanos) {
    public static final int ALL_GRAPHS = -1;
}

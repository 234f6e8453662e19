package dev.neo4jsip.census;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * The induced occurrences of one shape in one graph.
 *
 * @param complete false if time ran out: in the graph itself, whose count is then 0, or in one of its random graphs
 * @param expected the mean in the random graphs; null without any, or if time ran out
 * @param zScore the count less that mean, in sample standard deviations; null also where there is no variance
 */
public record MotifCount(
        int graph,
        Motif motif,
        BigInteger count,
        boolean complete,
        @Nullable Double expected,
        @Nullable Double zScore) {}

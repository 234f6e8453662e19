package dev.neo4jsip.scan;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a search would face.
 *
 * @param candidates by pattern node and filter, the vertices left, over all graphs
 * @param candidateGraphs the graphs that the filters do not rule out
 * @param reason why there can be no match; null if there may be one
 * @param expectedSolutions the matches that random graphs of the same sizes, labels and densities would have
 * @param constrainedness that of the largest graph; null where it is not defined
 * @param memoryBytes roughly the heap for the graphs and one solver's domains
 */
public record Explanation(
        Map<String, Map<String, Long>> candidates,
        long graphs,
        long candidateGraphs,
        @Nullable String reason,
        double expectedSolutions,
        @Nullable Double constrainedness,
        long memoryBytes) {}

package dev.neo4jsip.neo4j.call;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.procedure.Description;

/** The rows of the procedures that count shapes and nodes. */
public final class CensusRows {
    private CensusRows() {}

    public record MotifRow(
            @Description("The graph's key; null if there is one graph.") @Nullable
            Object graph,

            @Description("The shape, as a pattern.") String motif,

            @Description("Its induced occurrences; null past 2^63-1.") @Nullable
            Long count,

            @Description("The count as decimal text.") String exactCount,

            @Description("False if time ran out. The count is then a lower bound.")
            boolean complete,

            @Description("With samples: the mean count in the random graphs.") @Nullable
            Double expected,

            @Description("With samples: the standard score; null without variance.") @Nullable
            Double zScore) {}

    public record OrbitRow(
            @Description("The graph's key; null if there is one graph.") @Nullable
            Object graph,

            Node node,
            @Description("By orbit; null past 2^63-1.") List<@Nullable Long> counts,
            @Description("The counts as decimal text.") List<String> exactCounts) {}

    public record ClassRow(
            @Description("The keys of graphs that are isomorphic.")
            List<Object> graphs,

            @Description("How many they are.") long size) {}

    public record NodeCountRow(
            @Description("The graph's key; null if there is one graph.") @Nullable
            Object graph,

            @Description("Null if time ran out before any match was found.") @Nullable
            Node node,

            @Description("The matches with the node; null past 2^63-1.") @Nullable
            Long count,

            @Description("The count as decimal text.") String exactCount,

            @Description("False if time ran out. The count is then a lower bound, and nodes may be missing.")
            boolean complete,

            @Description("The relationship that is counted, if the variable is one. The node is then null.") @Nullable
            Relationship relationship) {}
}

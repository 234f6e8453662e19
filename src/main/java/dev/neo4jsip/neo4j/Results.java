package dev.neo4jsip.neo4j;
import java.time.ZonedDateTime;

import dev.neo4jsip.scan.Count;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.neo4j.procedure.Description;

/** The procedures' result rows. Neo4j takes the columns from the public fields. */
public final class Results {
    private static final String GRAPH = "The graph's key; null when the scope is one graph.";

    private Results() {}

    public static final class MatchRow {
        @Description(GRAPH)
        public final @Nullable Object graph;

        @Description("The node of each variable.")
        public final Map<String, Object> nodes;

        @Description("The relationship of each variable.")
        public final Map<String, Object> relationships;

        MatchRow(@Nullable Object graph, Map<String, Object> nodes, Map<String, Object> relationships) {
            this.graph = graph;
            this.nodes = nodes;
            this.relationships = relationships;
        }
    }

    public static final class SearchRow {
        @Description(GRAPH)
        public final @Nullable Object graph;

        @Description("FOUND, or UNKNOWN if the graph ran out of graphTimeoutMs.")
        public final String status;

        SearchRow(@Nullable Object graph, String status) {
            this.graph = graph;
            this.status = status;
        }
    }

    public static final class CountRow {
        @Description("The graph's key; null for the total.")
        public final @Nullable Object graph;

        @Description("The number of matches; null past 2^63-1.")
        public final @Nullable Long count;

        @Description("The number of matches as decimal text.")
        public final String exactCount;

        @Description("False if a limit or a time-out ended the count, which is then a lower bound.")
        public final boolean complete;

        @Description("Times per phase, search nodes and failures.")
        public final Map<String, Object> stats;

        CountRow(@Nullable Object graph, Count count, long readNanos, long compileNanos) {
            this.graph = graph;
            this.count =
                    count.matches().bitLength() < Long.SIZE ? count.matches().longValue() : null;
            exactCount = count.matches().toString();
            complete = count.complete();
            stats = Map.of(
                    "readMs", (double) readNanos / 1e6,
                    "compileMs", (double) compileNanos / 1e6,
                    "searchMs", (double) count.nanos() / 1e6,
                    "searchNodes", count.searchNodes(),
                    "failures", count.failures());
        }
    }

    public static final class SnapshotRow {
        public final String name;

        @Description("The number of graphs.")
        public final long graphs;

        public final long nodeCount;
        public final long relationshipCount;

        @Description("The heap that it occupies, roughly.")
        public final long bytes;

        public final ZonedDateTime createdAt;

        SnapshotRow(Snapshot snapshot) {
            name = snapshot.name();
            graphs = snapshot.graphs().graphCount();
            nodeCount = snapshot.graphs().vertexCount();
            relationshipCount = snapshot.graphs().relationshipCount();
            bytes = snapshot.bytes();
            createdAt = snapshot.createdAt();
        }
    }
}

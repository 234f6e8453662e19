package dev.neo4jsip.neo4j.call;

import dev.neo4jsip.neo4j.cache.CopySummary;
import dev.neo4jsip.neo4j.cache.DataSource;
import dev.neo4jsip.neo4j.snapshot.Snapshot;
import dev.neo4jsip.scan.Count;
import dev.neo4jsip.scan.Explanation;
import java.math.BigInteger;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.procedure.Description;

/** The procedures' result rows. Neo4j takes the columns from the public fields. */
public final class Results {
    private static final String GRAPH = "The graph's key; null when the scope is one graph.";

    private Results() {}

    /** Null past 2^63-1. */
    static @Nullable Long asLong(BigInteger count) {
        return count.bitLength() < Long.SIZE ? count.longValue() : null;
    }

    public static final class MatchRow {
        @Description(GRAPH)
        public final @Nullable Object graph;

        @Description("The node of each variable; a list for one in a quantified path.")
        public final Map<String, @Nullable Object> nodes;

        @Description("The relationship of each variable; a list for one in a path of variable length.")
        public final Map<String, @Nullable Object> relationships;

        @Description("The path of each path variable.")
        public final Map<String, @Nullable Object> paths;

        MatchRow(@Nullable Object graph, MatchRows.Columns columns) {
            this.graph = graph;
            nodes = columns.nodes();
            relationships = columns.relationships();
            paths = columns.paths();
        }
    }

    public static final class QueryRow {
        @Description("What the query returns, by column.")
        public final Map<String, @Nullable Object> row;

        QueryRow(Map<String, @Nullable Object> row) {
            this.row = row;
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

        @Description("Where the graphs came from, times per phase, search nodes and failures.")
        public final Map<String, Object> stats;

        /** What came before the search. */
        record SetUp(DataSource source, long readNanos, long compileNanos) {}

        CountRow(@Nullable Object graph, Count count, SetUp setUp) {
            this.graph = graph;
            this.count = asLong(count.matches());
            exactCount = count.matches().toString();
            complete = count.complete();
            stats = Map.of(
                    "source",
                    setUp.source().key(),
                    "readMs",
                    (double) setUp.readNanos() / 1e6,
                    "compileMs",
                    (double) setUp.compileNanos() / 1e6,
                    "searchMs",
                    (double) count.nanos() / 1e6,
                    "searchNodes",
                    count.searchNodes(),
                    "failures",
                    count.failures());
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

    public static final class CacheRow {
        @Description("The config keys that say what is in the copy.")
        public final Map<String, Object> scope = new LinkedHashMap<>();

        @Description("The number of graphs.")
        public final long graphs;

        public final long nodeCount;
        public final long relationshipCount;

        @Description("The heap that it occupies, roughly.")
        public final long bytes;

        @Description("The calls that it has saved a read.")
        public final long hits;

        public final ZonedDateTime lastUsed;
        public final List<String> nodeProperties;
        public final List<String> relationshipProperties;

        CacheRow(CopySummary copy) {
            put("nodeLabels", copy.scope().nodeLabels());
            put("relationshipTypes", copy.scope().relationshipTypes());
            put("graphProperty", copy.scope().graphProperty());
            put("graphRelationship", copy.scope().graphRelationship());
            graphs = copy.graphs();
            nodeCount = copy.nodes();
            relationshipCount = copy.relationships();
            bytes = copy.bytes();
            hits = copy.hits();
            lastUsed = copy.lastUsed().atZone(ZoneOffset.UTC);
            nodeProperties = copy.keys().ofNodes().stream().sorted().toList();
            relationshipProperties =
                    copy.keys().ofRelationships().stream().sorted().toList();
        }

        private void put(String key, @Nullable Object value) {
            if (value != null) {
                scope.put(
                        key,
                        value instanceof Set<?> names ? names.stream().sorted().toList() : value);
            }
        }
    }

    public static final class CommonSubgraphRow {
        @Description(GRAPH)
        public final @Nullable Object graph;

        @Description("The number of nodes in common.")
        public final long size;

        @Description("size / (pattern nodes + graph nodes - size)")
        public final double similarity;

        @Description("False if time ran out before a better answer was ruled out.")
        public final boolean optimal;

        public final Map<String, Object> nodes;
        public final Map<String, Object> relationships;

        CommonSubgraphRow(
                @Nullable Object graph,
                double similarity,
                boolean optimal,
                Map<String, Object> nodes,
                Map<String, Object> relationships) {
            this.graph = graph;
            this.size = nodes.size();
            this.similarity = similarity;
            this.optimal = optimal;
            this.nodes = nodes;
            this.relationships = relationships;
        }
    }

    public static final class CliqueRow {
        @Description(GRAPH)
        public final @Nullable Object graph;

        public final long size;

        @Description("False if a larger clique has not been ruled out.")
        public final boolean optimal;

        public final List<Node> nodes;

        CliqueRow(@Nullable Object graph, boolean optimal, List<Node> nodes) {
            this.graph = graph;
            this.size = nodes.size();
            this.optimal = optimal;
            this.nodes = nodes;
        }
    }

    public static final class ExplainRow {
        @Description("For each variable, the candidates left after each filter.")
        public final Map<String, Object> candidates;

        public final long graphs;

        @Description("The graphs that the filters do not rule out.")
        public final long candidateGraphs;

        @Description("Why there can be no match; null if there may be one.")
        public final @Nullable String reason;

        @Description("The matches that random graphs of the same sizes, labels and densities would have.")
        public final double expectedSolutions;

        @Description("Of the largest graph. Near 1, a search is hardest.")
        public final @Nullable Double constrainedness;

        public final long memoryBytes;

        ExplainRow(Explanation explanation) {
            candidates = new LinkedHashMap<>(explanation.candidates());
            graphs = explanation.graphs();
            candidateGraphs = explanation.candidateGraphs();
            reason = explanation.reason();
            expectedSolutions = explanation.expectedSolutions();
            constrainedness = explanation.constrainedness();
            memoryBytes = explanation.memoryBytes();
        }
    }
}

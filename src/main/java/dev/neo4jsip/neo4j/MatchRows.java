package dev.neo4jsip.neo4j;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.neo4j.Rows.MatchRow;
import dev.neo4jsip.neo4j.read.EntityIds;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.scan.Match;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.Transaction;

/** Turns matches into rows of stored entities. */
final class MatchRows {
    private final Transaction transaction;
    private final GraphSet graphs;
    private final Pattern pattern;

    MatchRows(Transaction transaction, GraphSet graphs, Pattern pattern) {
        this.transaction = transaction;
        this.graphs = graphs;
        this.pattern = pattern;
    }

    /** Null if a part of the match has been deleted since it was read. */
    @Nullable
    MatchRow rowOf(Match match) {
        Map<String, Object> nodes = new HashMap<>();
        for (int u = 0; u < pattern.nodes().size(); u++) {
            Node node = EntityIds.node(transaction, graphs.vertexId(match.vertex(u)));
            if (node == null) {
                return null;
            }
            nodes.put(pattern.nodes().get(u).name(), node);
        }
        Map<String, Object> relationships = new HashMap<>();
        for (int r = 0; r < pattern.relationships().size(); r++) {
            Relationship relationship =
                    EntityIds.relationship(transaction, graphs.relationshipId(match.relationship(r)));
            if (relationship == null) {
                return null;
            }
            relationships.put(pattern.relationships().get(r).name(), relationship);
        }
        return new MatchRow(graphs.key(match.graph()), nodes, relationships);
    }
}

package dev.neo4jsip.scan.view;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.scan.Match;
import org.jspecify.annotations.Nullable;

/** A match, with the view in whose numbering it is. */
public record ViewMatch(GraphSet view, Match match) {
    public @Nullable Object key() {
        return view.key(match.graph());
    }

    public long nodeId(int patternNode) {
        return view.vertexId(match.vertex(patternNode));
    }

    public long relationshipId(int patternRelationship) {
        return view.relationshipId(match.relationship(patternRelationship));
    }
}

package dev.neo4jsip.scan.view;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.scan.Match;
import org.jspecify.annotations.Nullable;

/** A match, with the view in whose numbering it is. */
public record ViewMatch(GraphSet view, Match match) {
    public @Nullable Object key() {
        return view.key(match.graph());
    }

    /** The id of an element of an optional part that found nothing. */
    public static final long ABSENT = Long.MIN_VALUE;

    public long nodeId(int patternNode) {
        int vertex = match.vertex(patternNode);
        return vertex < 0 ? ABSENT : view.vertexId(vertex);
    }

    public long relationshipId(int patternRelationship) {
        int relationship = match.relationship(patternRelationship);
        return relationship < 0 ? ABSENT : view.relationshipId(relationship);
    }
}

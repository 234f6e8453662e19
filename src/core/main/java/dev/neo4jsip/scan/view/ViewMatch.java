package dev.neo4jsip.scan.view;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.scan.Match;
import dev.neo4jsip.scan.MatchIds;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A match, with the view in whose numbering it is. */
public record ViewMatch(GraphSet view, Match match) implements MatchIds {
    @Override
    public Pattern pattern() {
        return match.pattern();
    }

    @Override
    public @Nullable Object key() {
        return view.key(match.graph());
    }

    @Override
    public long nodeId(int patternNode) {
        int vertex = match.vertex(patternNode);
        return vertex < 0 ? ABSENT : view.vertexId(vertex);
    }

    @Override
    public long relationshipId(int patternRelationship) {
        int relationship = match.relationship(patternRelationship);
        return relationship < 0 ? ABSENT : view.relationshipId(relationship);
    }

    @Override
    public long[] relationshipIds(int patternRelationship) {
        return IntStream.of(match.relationships(patternRelationship))
                .mapToLong(view::relationshipId)
                .toArray();
    }
}

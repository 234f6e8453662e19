package dev.neo4jsip.scan;

import dev.neo4jsip.pattern.Parallel;
import dev.neo4jsip.pattern.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One match, in the numbering of the {@link dev.neo4jsip.graph.GraphSet} and of its {@link #pattern}. */
public final class Match {
    /** Gives the stored relationship that a match has for a pattern relationship. */
    interface Relationships {
        int of(int[] vertices, int patternRelationship);
    }

    private final Pattern pattern;
    private final int graph;
    private final int[] vertices;
    private final Relationships relationships;
    private final int @Nullable [][] allChoices;

    Match(Pattern pattern, int graph, int[] vertices, Relationships relationships) {
        this(pattern, graph, vertices, relationships, null);
    }

    Match(Pattern pattern, int graph, int[] vertices, Relationships relationships, int @Nullable [][] allChoices) {
        this.allChoices = allChoices;
        this.pattern = pattern;
        this.graph = graph;
        this.vertices = vertices;
        this.relationships = relationships;
    }

    /** The expansion that was matched: the pattern itself, unless it has a path of variable length or an optional part. */
    public Pattern pattern() {
        return pattern;
    }

    public int graph() {
        return graph;
    }

    /** -1 for a node of an {@code OPTIONAL MATCH} that found nothing, as for its relationships. */
    public int vertex(int patternNode) {
        return vertices[patternNode];
    }

    /** One valid choice, where parallel relationships allow several. It is looked up on each call. */
    public int relationship(int patternRelationship) {
        return relationships.of(vertices, patternRelationship);
    }

    /** With {@link Parallel#ALL}, every relationship that takes this one's part in some choice. Otherwise just that of this choice. */
    public int[] relationships(int patternRelationship) {
        return allChoices != null
                ? allChoices[patternRelationship].clone()
                : IntStream.of(relationship(patternRelationship))
                        .filter(one -> one >= 0)
                        .toArray();
    }
}

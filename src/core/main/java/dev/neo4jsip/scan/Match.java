package dev.neo4jsip.scan;

import dev.neo4jsip.pattern.Pattern;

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

    Match(Pattern pattern, int graph, int[] vertices, Relationships relationships) {
        this.pattern = pattern;
        this.graph = graph;
        this.vertices = vertices;
        this.relationships = relationships;
    }

    /** The expansion that was matched: the pattern itself, unless it has a path of variable length. */
    public Pattern pattern() {
        return pattern;
    }

    public int graph() {
        return graph;
    }

    public int vertex(int patternNode) {
        return vertices[patternNode];
    }

    /** One valid choice, where parallel relationships allow several. It is looked up on each call. */
    public int relationship(int patternRelationship) {
        return relationships.of(vertices, patternRelationship);
    }
}

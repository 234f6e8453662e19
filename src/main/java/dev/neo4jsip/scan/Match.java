package dev.neo4jsip.scan;

import dev.neo4jsip.scan.task.MatchTask;

/** One match, in the numbering of the {@link dev.neo4jsip.graph.GraphSet} and of the pattern. */
public final class Match {
    private final int graph;
    private final int[] vertices;
    private final MatchTask.Relationships relationships;

    Match(int graph, int[] vertices, MatchTask.Relationships relationships) {
        this.graph = graph;
        this.vertices = vertices;
        this.relationships = relationships;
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

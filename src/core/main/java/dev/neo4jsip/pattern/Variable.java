package dev.neo4jsip.pattern;

import java.util.List;

/**
 * A name in a match's row, and the pattern elements that it stands for.
 *
 * @param positions in the pattern's nodes or relationships; for a path, a node and a relationship in turn
 */
public record Variable(String name, Kind kind, List<Integer> positions) {
    public enum Kind {
        NODE,
        RELATIONSHIP,
        NODES,
        RELATIONSHIPS,
        PATH
    }
}

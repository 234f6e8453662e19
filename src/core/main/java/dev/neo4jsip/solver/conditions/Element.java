package dev.neo4jsip.solver.conditions;

import dev.neo4jsip.pattern.Pattern;

/** A node or a relationship of the pattern, with its ends. A node is both of its own ends. */
public record Element(boolean isNode, int position, int from, int to) {
    static Element named(String variable, Pattern pattern) {
        int u = pattern.findNode(variable);
        if (u >= 0) {
            return new Element(true, u, u, u);
        }
        int r = pattern.findRelationship(variable);
        Pattern.Relationship relationship = pattern.relationships().get(r);
        return new Element(false, r, relationship.from(), relationship.to());
    }

    public boolean touches(int u) {
        return from == u || to == u;
    }

    public int otherEnd(int u) {
        return from + to - u;
    }
}

package dev.neo4jsip.solver.subquery;

import dev.neo4jsip.pattern.Subquery;
import org.jspecify.annotations.Nullable;

/** What a subquery's variables stand for at one point of one search. */
public final class Frame {
    /** The images of its nodes; then any vertex of the graph; then the operands that are nodes. */
    public final int[] nodes;
    /** The images of its relationships, and then the operands that are relationships. */
    public final int[] relationships;
    /** The operands, and then the series. */
    public final @Nullable Object[] values;

    public Frame(Subquery body, int operands) {
        nodes = new int[placeOf(operands, true, body)];
        relationships = new int[placeOf(operands, false, body)];
        values = new Object[operands + body.series().size()];
    }

    /** Where an operand is, among the nodes or the relationships. */
    public static int placeOf(int operand, boolean isNode, Subquery body) {
        return operand + (isNode ? body.nodes().size() + 1 : body.relationships());
    }
}

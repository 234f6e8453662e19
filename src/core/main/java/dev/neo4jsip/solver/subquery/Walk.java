package dev.neo4jsip.solver.subquery;

import org.jspecify.annotations.Nullable;

/** Some repetitions of a leg, linked from the last to the first. */
final class Walk {
    final @Nullable Walk earlier;
    final int length;
    /** The last repetition's vertices and relationships in turn, in the order in which they were passed. */
    final int[] elements;

    /** With no repetition. */
    Walk(int vertex) {
        earlier = null;
        length = 0;
        elements = new int[] {vertex};
    }

    /** One repetition longer, by the one that the frame holds. */
    Walk(Walk earlier, Traversal traversal, Frame frame) {
        this.earlier = earlier;
        length = earlier.length + 1;
        elements = new int[2 * traversal.hops().size() + 1];
        elements[0] = earlier.end();
        int at = 1;
        for (Traversal.Hop hop : traversal.hops()) {
            elements[at++] = frame.relationships[hop.relationship];
            elements[at++] = frame.nodes[hop.to];
        }
    }

    int end() {
        return elements[elements.length - 1];
    }

    /** With its place in a list and a table. */
    static long bytes(Traversal traversal) {
        return 96 + 8L * traversal.hops().size();
    }
}

package dev.neo4jsip.solver.model;

import dev.neo4jsip.pattern.Injectivity;

/** What counts as a match. */
public record Rules(boolean induced, Injectivity injectivity) {
    public boolean injective() {
        return injectivity == Injectivity.INJECTIVE;
    }

    /** Whether a node's neighbours map to different vertices, on which every argument from degrees rests. */
    public boolean keepsNeighboursApart() {
        return injectivity != Injectivity.NONE;
    }
}

package dev.neo4jsip.solver;

import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.solver.model.Model;
import dev.neo4jsip.solver.reduction.Reduction;

/** What is wanted of a graph. */
public enum Goal {
    /** One match, or the proof that there is none. */
    DECIDE,
    /** Every match, one at a time. */
    ENUMERATE,
    /** The number of matches. */
    COUNT;

    private static final long FEW_MATCHES = 200_000;

    /**
     * As {@link #reduce(Model, Guard)}, where at most {@code limit} matches of a graph are wanted. So few are counted in a
     * listing's order: breaking symmetry makes matches rarer, and nodes that are counted come too late to prune.
     */
    public Reduction reduce(Model model, long limit, Guard guard) {
        return this == COUNT && limit <= FEW_MATCHES ? Reduction.forListing(model, guard) : reduce(model, guard);
    }

    /** What a search with this goal can leave out. Made once for a query. */
    public Reduction reduce(Model model, Guard guard) {
        return switch (this) {
            case DECIDE -> Reduction.none(model);
            case ENUMERATE -> Reduction.forListing(model, guard);
            case COUNT -> Reduction.forCounting(model, guard);
        };
    }
}

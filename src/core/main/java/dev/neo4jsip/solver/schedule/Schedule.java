package dev.neo4jsip.solver.schedule;

import dev.neo4jsip.solver.strategy.Strategy;

/** An algorithm: the runs that the engine makes on one graph. Each run goes on from what the earlier ones settled. */
public interface Schedule {
    long UNBOUNDED = Long.MAX_VALUE / 4;

    /** Starts over, for a new graph. */
    void reset();

    /** Moves to the next run. */
    Strategy next();

    /** The work that the current run may do. */
    long budget();

    /** Whether several solvers should each run all of it on the current graph, and not divide the tree. */
    default boolean suitsARace() {
        return false;
    }
}

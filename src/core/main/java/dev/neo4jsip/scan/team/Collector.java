package dev.neo4jsip.scan.team;

import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.solver.engine.Solver;
import java.util.List;

/**
 * What consumes matches, and makes a graph's results of them. Each thread has its own. A graph takes one search for each expansion
 * of the pattern, and threads that join a search get a {@link #fork}, which is merged when the search is over.
 */
public interface Collector<T> {
    /** Turns to a graph. This must be quick. */
    void start(int graph);

    /** How many more matches of the graph it wants. */
    default long wanted() {
        return Long.MAX_VALUE;
    }

    /** Whether matches must come in the order that one solver finds them, so that no other thread can list any. */
    default boolean keepsOrder() {
        return false;
    }

    /** Takes a solver's current match. A fork adds no results. */
    default void take(Solver solver, List<T> results) {}

    /** One for a further thread. Where a search ends at its first match, which goes to this one, no other is needed. */
    default Collector<T> fork(Guard guard) {
        return this;
    }

    /**
     * When a search is over or cut off, adds to the graph's total what this collector took and what its solver counted without
     * listing. The forks go first. True if that is any match.
     */
    boolean merge(Solver solver);

    /** After the graph's last search. False if it has more results, for which it is called again. */
    boolean finish(boolean wasCutOff, List<T> results);
}

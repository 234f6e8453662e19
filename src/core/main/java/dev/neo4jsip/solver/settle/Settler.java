package dev.neo4jsip.solver.settle;

import dev.neo4jsip.solver.counting.Tally;
import dev.neo4jsip.solver.formula.Agenda;
import dev.neo4jsip.solver.formula.FormulaCount;
import org.jspecify.annotations.Nullable;

/**
 * A way to settle a graph. The solver has a list of them, which ends with the search, and gives each turn to the first that is
 * due. A settler serves one solver, graph after graph, and may be left at any point.
 */
public interface Settler {
    long NEVER = Long.MAX_VALUE;

    enum Outcome {
        /** It has a match, or its count has reached the limit. */
        MATCH,
        /** There are no further matches, and its count is complete. */
        EXHAUSTED,
        /** It has done the work it was allowed, and can go on. */
        PAUSED,
        /** It wants no further turn on this graph. Not allowed once it has handed back a match of this graph. */
        GAVE_UP
    }

    /** Turns to the target's current graph. False declines it. */
    boolean start();

    /** Its turn comes once the search has done so much work on the current graph. */
    default long dueAt() {
        return 0;
    }

    /** Works until it has an outcome, or the meter reaches {@code pauseAt}. Only a short look may run past that. */
    Outcome advance(long pauseAt);

    /** The graph has been settled, by this settler or another. */
    default void end() {}

    /** After a match, unless counting: the vertex of each pattern node. */
    default int[] image() {
        throw new IllegalStateException(getClass().getSimpleName() + " hands back no matches");
    }

    /** After a match, unless counting: a stored relationship for each pattern relationship. */
    default int[] relationships() {
        throw new IllegalStateException(getClass().getSimpleName() + " hands back no matches");
    }

    /** Its own count of the current graph, or null if it counts nothing. */
    default @Nullable Tally tally() {
        return null;
    }

    /** Once it has settled a graph: the counts for each vertex, if it has worked them out. */
    default @Nullable FormulaCount countsByVertex() {
        return null;
    }

    /** Stages of its count of the current graph that other threads can take part in, if it has any. */
    default @Nullable Agenda agenda() {
        return null;
    }
}

package dev.neo4jsip.solver.search;

/** Takes the matches of a {@link Search} that counts them instead of handing them back. */
public interface MatchCounter {
    /** Counts the match that is fully assigned. */
    void countMatch();

    /** True if the core is assigned and the ways to add the tail have been counted. */
    boolean countsTail(Space space);

    /** True if the branch just opened is the last, and its values have been counted. */
    boolean countsBranch(Space space, int depth);

    boolean reachedLimit();
}

package dev.neo4jsip.solver.search;

/** Takes the matches of a {@link Search} that counts them instead of handing them back. */
public interface MatchCounter {
    /** Counts the match that is fully assigned. */
    void countMatch();

    /** True if the core is assigned and the ways to add the tail have been counted. */
    boolean countsTail(Space space);

    /** Whether the tail that was counted last came to zero. */
    boolean isTailBlocked();

    /** If so: the depths that left it no room. */
    long tailBlame(Space space);

    /** True if the branch just opened is the last, and its values have been counted and are more than none. */
    boolean countsBranch(Space space, int depth);

    boolean reachedLimit();
}

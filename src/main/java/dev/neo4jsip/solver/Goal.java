package dev.neo4jsip.solver;

/** What is wanted of a graph. */
public enum Goal {
    /** One match, or the proof that there is none. */
    DECIDE,
    /** Every match, one at a time. */
    ENUMERATE,
    /** The number of matches. */
    COUNT
}

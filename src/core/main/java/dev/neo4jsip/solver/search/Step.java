package dev.neo4jsip.solver.search;

/** Why a search handed control back. */
public enum Step {
    MATCH,
    /** There are no further matches. */
    EXHAUSTED,
    /** It has done the work it was allowed, and can go on. */
    PAUSED
}

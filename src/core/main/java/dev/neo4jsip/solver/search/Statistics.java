package dev.neo4jsip.solver.search;

/** What a solver has done. */
public final class Statistics {
    /** Assignments tried. */
    public long nodes;
    /** Assignments that propagation rejected. */
    public long failures;

    /** Matches found, where a batch that is counted at once is one. */
    public long finds;

    /** In the meter's units, and on the current graph alone. */
    public long searchWork;

    public long restarts;
    public long ladSwitches;
    public long allDifferentSwitches;
}

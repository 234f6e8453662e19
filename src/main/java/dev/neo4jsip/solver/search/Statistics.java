package dev.neo4jsip.solver.search;

/** What a solver has done. */
public final class Statistics {
    /** Assignments tried. */
    public long nodes;
    /** Assignments that propagation rejected. */
    public long failures;

    public long restarts;
    public long ladSwitches;
    public long allDifferentSwitches;
}

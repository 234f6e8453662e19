package dev.neo4jsip.solver.search;

/** Drops values from the branches of a {@link Search} without trying each. */
public interface BranchFilter {
    /** Forgets the last graph. */
    void reset();

    /** Opens the branch at {@code depth} anew, with fewer values and more blame. They ascend, before and after. */
    void filter(Space space, int depth);
}

package dev.neo4jsip.solver.search;

/** A representation of domains, with its propagation, through which {@link Search} moves. */
interface Space {
    /** Chooses a free node and its values, in the order to try them, as the branch at {@code depth}. */
    void branch(int depth);

    /** Assigns and propagates. Whatever it returns, {@link #undo} takes it back. */
    boolean assign(int u, int value);

    void undo();

    /** After a failed assignment: the depths that caused the failure. */
    long blame();

    int vertexOf(int value);
}

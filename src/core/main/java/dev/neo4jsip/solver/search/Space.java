package dev.neo4jsip.solver.search;

/** A representation of domains, with its propagation, through which {@link Search} moves. */
public interface Space {
    /** Chooses a free node, and opens the branch at {@code depth} with its values in ascending order. */
    void branch(int depth);

    /** Puts the values of the branch at {@code depth} in the order to try them. */
    void sort(int depth);

    /** Assigns and propagates. Whatever it returns, {@link #undo} takes it back. */
    boolean assign(int u, int value);

    void undo();

    /** The run ends early, so the assignments that are taken back next have not failed. */
    default void abandon() {}

    /** After a failed assignment: the depths that caused the failure. */
    long blame();

    int vertexOf(int value);

    /** Where to write a part of the branch that has just been opened at {@code first}, without harm to a domain. */
    default int roomFor(int first, int length) {
        return first;
    }

    /** The words of memory that undoing the current assignments needs. */
    default int heldWords() {
        return 0;
    }

    /** Of the unsorted branch for the last free node: how many values {@link #assign} would take, or -1 if unknown. */
    int acceptableValues(int depth);

    /** With every node assigned: true if the last could surely take another value of its branch instead. */
    default boolean acceptsInstead(int value) {
        return false;
    }

    // What follows reads a free node's domain, in vertices. It may still hold some that other nodes have taken.

    /** The depths whose assignments shaped the domain. */
    long reason(int u);

    /** At most the least vertex above one; {@link Integer#MAX_VALUE} if there is surely none. */
    int smallestAbove(int u, int vertex);

    /** At least the greatest vertex below one; -1 if there is surely none. */
    int largestBelow(int u, int vertex);

    /** This and the next two need all the node's neighbours to be assigned. */
    int size(int u);

    boolean has(int u, int vertex);

    /** Writes the vertices from the start of the array, and returns their number. */
    int listVertices(int u, int[] into);
}

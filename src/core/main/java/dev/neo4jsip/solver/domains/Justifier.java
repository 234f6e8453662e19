package dev.neo4jsip.solver.domains;

/**
 * Hears why a propagator is about to narrow the {@link Domains}, and can turn that into steps of a proof. What follows from
 * single edges, one after another, needs no reason: a checker finds that by unit propagation.
 */
public interface Justifier {
    Justifier NONE = new Justifier() {};

    /** In place of a supplemental graph: the graph itself. */
    int EDGES = -1;

    /** At least as many free nodes as there are values in a set have no others. */
    default void hallSet(long[] values) {}

    /** A node's neighbours cannot all have different neighbours of a value. */
    default void crowdedNeighbours(int u, int value) {}

    /** A value's neighbours are too few for a node's, or have too few themselves; in the graph of pairs with more than {@code layer} paths. */
    default void lowDegrees(int layer, int u, int value) {}

    /** Now that a node has a value, {@code w} loses those to which fewer than so many paths of two edges lead. */
    default void fewPaths(int u, int value, int w, int paths) {}
}

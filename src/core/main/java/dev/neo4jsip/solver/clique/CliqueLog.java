package dev.neo4jsip.solver.clique;

/** Follows a {@link MaximumClique} search from a floor of 0, to prove what it finds. */
public interface CliqueLog {
    CliqueLog NONE = new CliqueLog() {};

    /** The vertices, from the graph's first, in the order of peeling. A first choice is searched with only later ones. */
    default void peeled(int[] order) {}

    default void choose(int vertex) {}

    /** By a greedy colouring of what is left, the choices so far lead to nothing better. The last is taken back. */
    default void refute() {}
}

package dev.neo4jsip.solver.structure;

/** Hears of the assignments that are in no match. */
@FunctionalInterface
public interface Exclusions {
    void add(int node, int vertex);
}

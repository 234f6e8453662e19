/**
 * What callers choose of the solver: the algorithm, the goal and the tuning. The solver itself is in {@code engine}.
 * Of the solver's packages it may use {@code model} and {@code propagators}.
 */
@NullMarked
package dev.neo4jsip.solver;

import org.jspecify.annotations.NullMarked;

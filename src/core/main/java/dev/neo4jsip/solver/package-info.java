/**
 * What callers choose of the solver: the algorithm, the goal and the tuning. The solver itself is in {@code engine}.
 */
@NullMarked
package dev.neo4jsip.solver;

import org.jspecify.annotations.NullMarked;

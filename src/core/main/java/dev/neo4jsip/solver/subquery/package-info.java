/** Answers a subquery for given outer elements, by backtracking and reachability. */
@NullMarked
package dev.neo4jsip.solver.subquery;

import org.jspecify.annotations.NullMarked;

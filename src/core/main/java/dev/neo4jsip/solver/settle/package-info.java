/** The ways to settle a graph, from shortcuts to the scheduled search. */
@NullMarked
package dev.neo4jsip.solver.settle;

import org.jspecify.annotations.NullMarked;

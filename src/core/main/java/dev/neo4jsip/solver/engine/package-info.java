/** The solver, which gives turns to the ways to settle a graph. */
@NullMarked
package dev.neo4jsip.solver.engine;

import org.jspecify.annotations.NullMarked;

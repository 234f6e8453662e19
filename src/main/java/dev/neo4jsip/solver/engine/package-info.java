/**
 * The solver, which tries the ways to settle a graph in turn. Internal: Java callers use {@code scan}. Of the solver's
 * packages it may use {@code solver}, {@code model}, {@code sharing}, {@code search}, {@code counting} and
 * {@code settle}.
 */
@NullMarked
package dev.neo4jsip.solver.engine;

import org.jspecify.annotations.NullMarked;

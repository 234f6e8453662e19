/**
 * The ways to settle a graph, from shortcuts to the scheduled search. Of the solver's packages it may use
 * {@code solver}, {@code model}, {@code domains}, {@code sharing}, {@code structure}, {@code strategy}, {@code search}, {@code lazy},
 * {@code bitset}, {@code counting} and {@code schedule}.
 */
@NullMarked
package dev.neo4jsip.solver.settle;

import org.jspecify.annotations.NullMarked;

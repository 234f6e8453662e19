/**
 * The algorithms, each a series of runs with a strategy and a budget. Of the solver's packages it may use
 * {@code solver}, {@code model}, {@code strategy} and {@code search}.
 */
@NullMarked
package dev.neo4jsip.solver.schedule;

import org.jspecify.annotations.NullMarked;

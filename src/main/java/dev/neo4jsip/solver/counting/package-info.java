/**
 * Counts the matches below an assignment without listing them. Of the solver's packages it may use {@code model},
 * {@code domains} and {@code search}.
 */
@NullMarked
package dev.neo4jsip.solver.counting;

import org.jspecify.annotations.NullMarked;

/**
 * The space that needs no set-up: domains as lists, made when a neighbour is assigned. Of the solver's packages it may
 * use {@code model}, {@code domains}, {@code strategy} and {@code search}.
 */
@NullMarked
package dev.neo4jsip.solver.lazy;

import org.jspecify.annotations.NullMarked;

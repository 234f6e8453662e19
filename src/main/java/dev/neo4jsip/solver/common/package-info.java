/**
 * Maximum common induced subgraphs: McSplit and its learned orderings. Of the solver's packages it may use
 * {@code model} and {@code domains}.
 */
@NullMarked
package dev.neo4jsip.solver.common;

import org.jspecify.annotations.NullMarked;

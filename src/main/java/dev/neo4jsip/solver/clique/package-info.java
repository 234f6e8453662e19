/**
 * Maximum cliques, for their own sake and as a filter. Of the solver's packages it may use {@code model} and
 * {@code domains}.
 */
@NullMarked
package dev.neo4jsip.solver.clique;

import org.jspecify.annotations.NullMarked;

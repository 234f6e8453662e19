/**
 * Why a pattern has no match, and how hard it looks, without a search. Of the solver's packages it may use
 * {@code model}, {@code domains} and {@code propagators}.
 */
@NullMarked
package dev.neo4jsip.solver.diagnosis;

import org.jspecify.annotations.NullMarked;

/**
 * Pruning rules. Each states the conditions under which it is valid. Of the solver's packages it may use
 * {@code model}, {@code domains} and {@code clique}.
 */
@NullMarked
package dev.neo4jsip.solver.propagators;

import org.jspecify.annotations.NullMarked;

/** Pruning rules. Each states the conditions under which it is valid. */
@NullMarked
package dev.neo4jsip.solver.propagators;

import org.jspecify.annotations.NullMarked;

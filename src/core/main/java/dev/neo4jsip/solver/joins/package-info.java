/** Cuts a branch down to the vertices whose values fit those already assigned, by indexes made for the call. */
@NullMarked
package dev.neo4jsip.solver.joins;

import org.jspecify.annotations.NullMarked;

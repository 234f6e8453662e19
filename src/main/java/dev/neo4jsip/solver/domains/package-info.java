/**
 * The values that each pattern node can still take, and the compacted target they refer to. Of the solver's packages
 * it may use {@code model}.
 */
@NullMarked
package dev.neo4jsip.solver.domains;

import org.jspecify.annotations.NullMarked;

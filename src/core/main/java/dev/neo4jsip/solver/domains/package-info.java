/** The values that each pattern node can still take, and the compacted target they refer to. */
@NullMarked
package dev.neo4jsip.solver.domains;

import org.jspecify.annotations.NullMarked;

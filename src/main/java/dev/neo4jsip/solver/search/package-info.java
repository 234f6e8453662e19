/** The one backtracking loop, and the parts that it is configured with. */
@NullMarked
package dev.neo4jsip.solver.search;

import org.jspecify.annotations.NullMarked;

/** Counts the matches below an assignment without listing them. */
@NullMarked
package dev.neo4jsip.solver.counting;

import org.jspecify.annotations.NullMarked;

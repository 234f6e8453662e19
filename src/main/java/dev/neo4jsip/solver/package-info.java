/** Finds the matches of one pattern in one graph. Internal: Java callers use {@code scan}. */
@NullMarked
package dev.neo4jsip.solver;

import org.jspecify.annotations.NullMarked;

/** The steps of a search that follows relationships: cursors that give variables their elements, and counters. */
@NullMarked
package dev.neo4jsip.solver.walk.moves;

import org.jspecify.annotations.NullMarked;

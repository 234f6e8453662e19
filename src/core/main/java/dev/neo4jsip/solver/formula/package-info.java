/**
 * Counts a pattern without searching: as a signed sum of homomorphism counts, each of which is cut into parts that are
 * counted apart.
 */
@NullMarked
package dev.neo4jsip.solver.formula;

import org.jspecify.annotations.NullMarked;

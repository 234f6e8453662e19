/** Arguments from the shape of a whole graph: its components, its blocks, its two sides and its matchings. */
@NullMarked
package dev.neo4jsip.solver.structure;

import org.jspecify.annotations.NullMarked;

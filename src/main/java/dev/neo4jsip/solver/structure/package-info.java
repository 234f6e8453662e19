/**
 * Arguments from the shape of a whole graph: its components, its blocks, its two sides and its matchings. Of the solver's
 * packages it may use {@code model} and {@code domains}.
 */
@NullMarked
package dev.neo4jsip.solver.structure;

import org.jspecify.annotations.NullMarked;

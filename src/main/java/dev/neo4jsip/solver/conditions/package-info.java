/**
 * Compiles a pattern's conditions against a set of graphs, and recognises the comparisons and differences among them.
 *
 * <p>May use {@code subquery}.
 */
@NullMarked
package dev.neo4jsip.solver.conditions;

import org.jspecify.annotations.NullMarked;

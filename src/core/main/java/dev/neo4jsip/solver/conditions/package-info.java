/**
 * Compiles a pattern's conditions against a set of graphs, and recognises the comparisons and differences among them.
 */
@NullMarked
package dev.neo4jsip.solver.conditions;

import org.jspecify.annotations.NullMarked;

/**
 * A pattern compiled against a set of graphs, and the work meter that every stage charges. It may use {@code graph}
 * and {@code pattern}, as all the solver's packages may.
 */
@NullMarked
package dev.neo4jsip.solver.model;

import org.jspecify.annotations.NullMarked;

/**
 * A pattern compiled against a set of graphs, which reasoning is valid for it, and the work meter that every stage
 * charges.
 */
@NullMarked
package dev.neo4jsip.solver.model;

import org.jspecify.annotations.NullMarked;

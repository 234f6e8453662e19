/** A pattern compiled against a set of graphs, and the work meter that every stage charges. */
@NullMarked
package dev.neo4jsip.solver.model;

import org.jspecify.annotations.NullMarked;

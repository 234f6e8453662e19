/** Maximum common induced subgraphs: McSplit and its learned orderings. */
@NullMarked
package dev.neo4jsip.solver.common;

import org.jspecify.annotations.NullMarked;

/** Maximum cliques, for their own sake and as a filter. */
@NullMarked
package dev.neo4jsip.solver.clique;

import org.jspecify.annotations.NullMarked;

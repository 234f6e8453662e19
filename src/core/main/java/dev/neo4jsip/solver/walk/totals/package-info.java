/** Makes the rows of {@code WITH} and {@code RETURN} from matches as they are found: groups, aggregates, order and limits. */
@NullMarked
package dev.neo4jsip.solver.walk.totals;

import org.jspecify.annotations.NullMarked;

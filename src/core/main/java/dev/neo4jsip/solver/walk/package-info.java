/**
 * Plans a search that follows relationships. It answers subqueries, totals, and patterns whose relationships or lengths the
 * search over nodes cannot express.
 */
@NullMarked
package dev.neo4jsip.solver.walk;

import org.jspecify.annotations.NullMarked;

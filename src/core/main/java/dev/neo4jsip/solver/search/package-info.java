/**
 * The one backtracking loop and its nogoods. It sees domains as a {@code Space} and counting as a {@code MatchCounter}.
 */
@NullMarked
package dev.neo4jsip.solver.search;

import org.jspecify.annotations.NullMarked;

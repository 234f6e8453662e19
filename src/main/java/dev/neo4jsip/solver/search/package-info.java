/**
 * The one backtracking loop and its nogoods. It sees domains as a {@code Space} and counting as a
 * {@code MatchCounter}. Of the solver's packages it may use {@code model}, {@code domains}, {@code propagators} and
 * {@code sharing}.
 */
@NullMarked
package dev.neo4jsip.solver.search;

import org.jspecify.annotations.NullMarked;

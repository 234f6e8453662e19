/**
 * The expressions of a {@code WHERE} clause, and their meaning. May use {@code pattern.values}.
 */
@NullMarked
package dev.neo4jsip.pattern.condition;

import org.jspecify.annotations.NullMarked;

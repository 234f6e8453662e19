/** The expressions of a {@code WHERE} clause, and their meaning. */
@NullMarked
package dev.neo4jsip.pattern.condition;

import org.jspecify.annotations.NullMarked;

/** Cypher's functions on values, in one table. */
@NullMarked
package dev.neo4jsip.pattern.function;

import org.jspecify.annotations.NullMarked;

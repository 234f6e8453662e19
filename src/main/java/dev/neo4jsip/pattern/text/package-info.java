/**
 * Reads patterns written as Cypher text. May use {@code pattern}, {@code pattern.condition} and {@code
 * pattern.values}.
 */
@NullMarked
package dev.neo4jsip.pattern.text;

import org.jspecify.annotations.NullMarked;

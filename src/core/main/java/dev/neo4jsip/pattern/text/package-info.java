/** Reads patterns written as Cypher text. */
@NullMarked
package dev.neo4jsip.pattern.text;

import org.jspecify.annotations.NullMarked;

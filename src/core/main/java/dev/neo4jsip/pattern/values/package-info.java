/** Property values, compared as Cypher compares them. */
@NullMarked
package dev.neo4jsip.pattern.values;

import org.jspecify.annotations.NullMarked;

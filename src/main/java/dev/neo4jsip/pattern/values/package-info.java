/**
 * Property values, compared as Cypher compares them. Uses no other package.
 */
@NullMarked
package dev.neo4jsip.pattern.values;

import org.jspecify.annotations.NullMarked;

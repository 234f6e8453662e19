/** Counts that concern many shapes or every node: motifs, orbits, matches for each node, and isomorphism classes. */
@NullMarked
package dev.neo4jsip.census;

import org.jspecify.annotations.NullMarked;

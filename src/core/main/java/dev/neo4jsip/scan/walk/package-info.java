/** Runs the search that follows relationships over many graphs, or over pieces of one. */
@NullMarked
package dev.neo4jsip.scan.walk;

import org.jspecify.annotations.NullMarked;

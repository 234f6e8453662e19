/** The benchmarks and the generators of graphs. */
@NullMarked
package dev.neo4jsip.bench;

import org.jspecify.annotations.NullMarked;

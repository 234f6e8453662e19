/** The benchmarks. Not in the plugin jar. */
@NullMarked
package dev.neo4jsip.bench;

import org.jspecify.annotations.NullMarked;

/** Reads, writes and draws graph files. It may use {@code graph} and {@code pattern}. Not in the plugin jar. */
@NullMarked
package dev.neo4jsip.formats;

import org.jspecify.annotations.NullMarked;

/** Reads graph files. Not in the plugin jar. */
@NullMarked
package dev.neo4jsip.formats;

import org.jspecify.annotations.NullMarked;

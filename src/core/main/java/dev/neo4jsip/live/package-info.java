/** Graphs that are edited, and the matches that an edit creates and destroys. */
@NullMarked
package dev.neo4jsip.live;

import org.jspecify.annotations.NullMarked;

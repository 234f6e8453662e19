/** Pictures of matches and molecules, as SVG. */
@NullMarked
package dev.neo4jsip.formats.draw;

import org.jspecify.annotations.NullMarked;

/**
 * Pictures of matches and molecules, as SVG.
 *
 * <p>May use {@code molecules}.
 */
@NullMarked
package dev.neo4jsip.formats.draw;

import org.jspecify.annotations.NullMarked;

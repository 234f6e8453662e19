/**
 * A file as lines, fields, cells, tokens or XML elements, with errors that name the place; and what a reader is.
 *
 * <p>May use {@code formats}.
 */
@NullMarked
package dev.neo4jsip.formats.text;

import org.jspecify.annotations.NullMarked;

/** A file as lines, fields, cells, tokens or XML elements, with errors that name the place; and what a reader is. */
@NullMarked
package dev.neo4jsip.formats.text;

import org.jspecify.annotations.NullMarked;

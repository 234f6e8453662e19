/**
 * Tables of edges and of vertices: their headers, columns and typed values.
 *
 * <p>May use {@code text}.
 */
@NullMarked
package dev.neo4jsip.formats.tables;

import org.jspecify.annotations.NullMarked;

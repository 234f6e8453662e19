/** Tables of edges and of vertices: their headers, columns and typed values. */
@NullMarked
package dev.neo4jsip.formats.tables;

import org.jspecify.annotations.NullMarked;

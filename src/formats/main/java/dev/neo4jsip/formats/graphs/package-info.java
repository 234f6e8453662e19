/** Opens a graph file of any format, and has the readers and writers of the formats that graph tools use. */
@NullMarked
package dev.neo4jsip.formats.graphs;

import org.jspecify.annotations.NullMarked;

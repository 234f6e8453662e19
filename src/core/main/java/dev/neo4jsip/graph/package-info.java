/** Immutable adjacency arrays for one graph or a collection of them, and versions of such sets in layers. */
@NullMarked
package dev.neo4jsip.graph;

import org.jspecify.annotations.NullMarked;

/** Immutable adjacency arrays for one graph or a collection of them. */
@NullMarked
package dev.neo4jsip.graph;

import org.jspecify.annotations.NullMarked;

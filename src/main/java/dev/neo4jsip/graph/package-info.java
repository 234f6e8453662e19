/**
 * Immutable adjacency arrays for one graph or a collection of them, and the versions that edits make of them. Uses no
 * other package.
 */
@NullMarked
package dev.neo4jsip.graph;

import org.jspecify.annotations.NullMarked;

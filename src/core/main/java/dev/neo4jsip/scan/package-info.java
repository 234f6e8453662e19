/**
 * The entry point for Java callers: one query over many graphs, its options and its results. Its sub-packages are
 * internal.
 */
@NullMarked
package dev.neo4jsip.scan;

import org.jspecify.annotations.NullMarked;

/**
 * The entry point for Java callers: one query over many graphs, its options and its results. May use its sub-packages
 * except {@code view}, and {@code solver}, {@code pattern} and {@code graph}.
 */
@NullMarked
package dev.neo4jsip.scan;

import org.jspecify.annotations.NullMarked;

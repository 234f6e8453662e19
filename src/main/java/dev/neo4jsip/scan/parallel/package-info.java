/**
 * Runs any task over many graphs on shared threads, with results in graph order, time limits and cancellation. Knows
 * no solver: may use {@code graph} and {@code pattern.values}. Internal.
 */
@NullMarked
package dev.neo4jsip.scan.parallel;

import org.jspecify.annotations.NullMarked;

/**
 * The procedures, a line each.
 *
 * <p>May use its sub-packages and {@code config}.
 */
@NullMarked
package dev.neo4jsip.neo4j;

import org.jspecify.annotations.NullMarked;

/**
 * Cached copies and named snapshots, which outlive a call, and the memory that they may hold.
 *
 * <p>May use {@code read}, {@code kernel} and the core.
 */
@NullMarked
package dev.neo4jsip.neo4j.held;

import org.jspecify.annotations.NullMarked;

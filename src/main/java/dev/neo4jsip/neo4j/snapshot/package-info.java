/**
 * Named snapshots and their owners.
 *
 * <p>May use {@code cache}, {@code read}, {@code kernel} and the core.
 */
@NullMarked
package dev.neo4jsip.neo4j.snapshot;

import org.jspecify.annotations.NullMarked;

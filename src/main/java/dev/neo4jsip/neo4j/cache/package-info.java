/**
 * Cached copies, which follow the commits of a database, and the memory that all calls and copies may hold.
 *
 * <p>May use {@code read}, {@code kernel} and the core.
 */
@NullMarked
package dev.neo4jsip.neo4j.cache;

import org.jspecify.annotations.NullMarked;

/**
 * Reads the part of a database that a query needs, or what commits have changed in it.
 *
 * <p>May use {@code kernel} and the core.
 */
@NullMarked
package dev.neo4jsip.neo4j.read;

import org.jspecify.annotations.NullMarked;

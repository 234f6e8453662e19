/**
 * One call of a procedure, from its config to its rows.
 *
 * <p>May use {@code held}, {@code read}, {@code kernel} and the core.
 */
@NullMarked
package dev.neo4jsip.neo4j.call;

import org.jspecify.annotations.NullMarked;

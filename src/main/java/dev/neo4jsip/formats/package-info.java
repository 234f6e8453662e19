/**
 * What a file holds once it is read, and what a user says about reading it. The readers are in the packages below.
 *
 * <p>May use {@code graph}, {@code pattern} and {@code chem}.
 */
@NullMarked
package dev.neo4jsip.formats;

import org.jspecify.annotations.NullMarked;

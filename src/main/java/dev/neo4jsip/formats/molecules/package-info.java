/**
 * SMILES, SDF and files of SMARTS.
 *
 * <p>May use {@code tables} and {@code text}.
 */
@NullMarked
package dev.neo4jsip.formats.molecules;

import org.jspecify.annotations.NullMarked;

/** SMARTS and SMILES as questions: a pattern, and what a pattern cannot say. May use {@code chem.molecule} and what that uses. */
@NullMarked
package dev.neo4jsip.chem.query;

import org.jspecify.annotations.NullMarked;

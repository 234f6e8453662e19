/** SMARTS and SMILES as questions: a pattern, and what a pattern cannot say. */
@NullMarked
package dev.neo4jsip.chem.query;

import org.jspecify.annotations.NullMarked;

/** Pseudo-Boolean models, and proofs of the solver's answers that an independent checker verifies. */
@NullMarked
package dev.neo4jsip.proof;

import org.jspecify.annotations.NullMarked;

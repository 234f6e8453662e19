/** Why a pattern has no match, and how hard it looks, without a search. */
@NullMarked
package dev.neo4jsip.solver.diagnosis;

import org.jspecify.annotations.NullMarked;

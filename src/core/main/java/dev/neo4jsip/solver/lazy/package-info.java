/** The space that needs no set-up: domains as lists, made when a neighbour is assigned. */
@NullMarked
package dev.neo4jsip.solver.lazy;

import org.jspecify.annotations.NullMarked;

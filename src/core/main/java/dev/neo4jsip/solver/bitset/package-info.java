/** The space for strong propagation: a bitset domain for every node, and the orders of nodes and values on it. */
@NullMarked
package dev.neo4jsip.solver.bitset;

import org.jspecify.annotations.NullMarked;

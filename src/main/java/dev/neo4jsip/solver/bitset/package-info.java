/**
 * The space for strong propagation: a bitset domain for every node, and the orders of nodes and values on it. Of the
 * solver's packages it may use {@code model}, {@code domains}, {@code propagators}, {@code strategy} and
 * {@code search}.
 */
@NullMarked
package dev.neo4jsip.solver.bitset;

import org.jspecify.annotations.NullMarked;

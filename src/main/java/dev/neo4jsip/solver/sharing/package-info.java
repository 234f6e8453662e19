/**
 * What threads that search the same graph have in common: who owns a subtree, and each other's nogoods. Of the
 * solver's packages it may use {@code model} and {@code domains}.
 */
@NullMarked
package dev.neo4jsip.solver.sharing;

import org.jspecify.annotations.NullMarked;

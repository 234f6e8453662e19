/** What threads that search the same graph have in common: who owns a subtree, and each other's nogoods. */
@NullMarked
package dev.neo4jsip.solver.sharing;

import org.jspecify.annotations.NullMarked;

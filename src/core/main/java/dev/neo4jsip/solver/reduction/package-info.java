/** What a search need not visit: the matches that symmetry repeats, and the last nodes, which are counted. */
@NullMarked
package dev.neo4jsip.solver.reduction;

import org.jspecify.annotations.NullMarked;

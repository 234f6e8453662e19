/** The algorithms, each a series of runs with a strategy and a budget. */
@NullMarked
package dev.neo4jsip.solver.schedule;

import org.jspecify.annotations.NullMarked;

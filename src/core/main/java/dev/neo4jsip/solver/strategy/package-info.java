/** The choices that make up a run, and the weights and random numbers by which both spaces order their branches. */
@NullMarked
package dev.neo4jsip.solver.strategy;

import org.jspecify.annotations.NullMarked;

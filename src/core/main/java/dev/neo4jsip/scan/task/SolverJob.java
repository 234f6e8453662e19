package dev.neo4jsip.scan.task;

import dev.neo4jsip.solver.engine.Solver;
import dev.neo4jsip.solver.model.Model;
import dev.neo4jsip.solver.reduction.Reduction;

/**
 * What a scan's tasks on one expansion and one layer share.
 *
 * @param threads the most that may work on one graph
 */
public record SolverJob(Model model, Reduction reduction, Solver.Settings settings, int threads) {}

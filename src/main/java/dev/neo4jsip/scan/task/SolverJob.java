package dev.neo4jsip.scan.task;

import dev.neo4jsip.graph.GraphVersion;
import dev.neo4jsip.solver.engine.Solver;
import dev.neo4jsip.solver.model.Model;
import dev.neo4jsip.solver.reduction.Reduction;

/**
 * What a scan's tasks on one layer share.
 *
 * @param limit the most matches that are wanted of one graph
 * @param threads the most that may work on one graph
 */
public record SolverJob(
        GraphVersion graphs, Model model, Reduction reduction, Solver.Settings settings, long limit, int threads) {
    public SolverJob withLimit(long most) {
        Solver.Settings limited =
                new Solver.Settings(settings.goal(), settings.algorithm(), settings.seed(), most, settings.tuning());
        return new SolverJob(graphs, model, reduction, limited, most, threads);
    }
}

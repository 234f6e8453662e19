package dev.neo4jsip.scan;

import dev.neo4jsip.solver.Solver;

/** A task that runs the matching solver. */
abstract class SolverTask<T> implements GraphTask<T> {
    final Solver solver;
    int graph;

    SolverTask(Solver solver) {
        this.solver = solver;
    }

    @Override
    public void start(int next) {
        graph = next;
        solver.start(next);
    }

    @Override
    public final long work() {
        return solver.work();
    }
}

package dev.neo4jsip.scan.team;

import dev.neo4jsip.solver.engine.Solver;
import dev.neo4jsip.solver.sharing.NogoodExchange;

/** Solvers that each search all of a graph with a strategy of their own. The first to finish has the answer. */
public final class RacingTeam extends SolverTeam {
    private final NogoodExchange exchange;

    public RacingTeam(SolverFactory factory, int graph, int size) {
        super(factory, graph, size);
        exchange = new NogoodExchange(size);
    }

    @Override
    void enrol(Solver solver, int number) {
        solver.specialise(exchange, number);
    }

    /** Or some strategies would never run. */
    @Override
    boolean needsEveryMember() {
        return true;
    }

    @Override
    int neededToRefute(int members) {
        return 1;
    }
}

package dev.neo4jsip.scan.team;

import dev.neo4jsip.solver.engine.Solver;
import dev.neo4jsip.solver.sharing.NogoodExchange;

/** Solvers that each search all of a graph in an order of their own, and skip what the others have explored. */
public final class RacingTeam extends SolverTeam {
    private final NogoodExchange exchange;

    public RacingTeam(Solver leader, Collector<?> collector, int graph, int size) {
        super(leader, collector, graph, size);
        exchange = new NogoodExchange(size);
        leader.race(exchange, LEADER);
    }

    @Override
    void enrol(Solver solver, int number) {
        solver.race(exchange, number);
    }

    @Override
    boolean mustRunOut(int number) {
        return false;
    }
}

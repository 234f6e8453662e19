package dev.neo4jsip.scan.team;

import dev.neo4jsip.solver.engine.Solver;
import dev.neo4jsip.solver.sharing.SubtreeClaims;

/** Solvers that divide a graph's search tree among them. A further one is made only when a thread finds the others busy. */
public final class DividingTeam extends SolverTeam {
    private final SubtreeClaims claims;

    public DividingTeam(SolverFactory factory, int graph, int size) {
        super(factory, graph, size);
        claims = new SubtreeClaims(size);
    }

    @Override
    void enrol(Solver solver, int number) {
        solver.share(claims, number);
    }

    @Override
    boolean needsEveryMember() {
        return false;
    }

    @Override
    int neededToRefute(int members) {
        return members;
    }
}

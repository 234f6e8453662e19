package dev.neo4jsip.scan.team;

import dev.neo4jsip.solver.engine.Solver;
import dev.neo4jsip.solver.sharing.SubtreeClaims;

/** Solvers that divide a graph's search tree among them.  */
public final class DividingTeam extends SolverTeam {
    private final SubtreeClaims claims;

    public DividingTeam(Solver leader, SolverFactory factory, int graph, int size) {
        super(leader, factory, graph, size);
        claims = new SubtreeClaims(size);
        leader.share(claims, 0);
    }

    @Override
    void enrol(Solver solver, int number) {
        solver.share(claims, number);
    }

    @Override
    int neededToRefute(int members) {
        return members;
    }
}

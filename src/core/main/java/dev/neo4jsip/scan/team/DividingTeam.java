package dev.neo4jsip.scan.team;

import dev.neo4jsip.solver.engine.Solver;
import dev.neo4jsip.solver.sharing.SubtreeClaims;

/** Solvers that divide a graph's search tree among them.  */
public final class DividingTeam extends SolverTeam {
    private final SubtreeClaims claims;

    public DividingTeam(Solver leader, Collector<?> collector, int graph, int size) {
        super(leader, collector, graph, size);
        claims = new SubtreeClaims(size);
        leader.share(claims, LEADER);
    }

    @Override
    void enrol(Solver solver, int number) {
        solver.share(claims, number);
    }

    @Override
    void release(int number) {
        claims.release(number);
    }

    /** Nobody waits for a member that is still setting up. */
    @Override
    boolean mustRunOut(int number) {
        return claims.hasClaimed(number);
    }
}

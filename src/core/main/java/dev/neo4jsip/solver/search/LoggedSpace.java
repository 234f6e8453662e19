package dev.neo4jsip.solver.search;

import dev.neo4jsip.solver.domains.Assignment;

/**
 * A space whose moves are logged. Every failure blames every depth, since a proof has no argument for a jump. It reports no held
 * words, since there is no lazy space to fall back on.
 */
public final class LoggedSpace implements Space {
    private final Space space;
    private final Branches branches;
    private final ProofLog log;
    private boolean isAbandoned;

    /** For one run. */
    public LoggedSpace(Space space, Branches branches, ProofLog log) {
        this.space = space;
        this.branches = branches;
        this.log = log;
    }

    @Override
    public void branch(int depth) {
        space.branch(depth);
        branches.blame[depth] = Assignment.EVERYTHING;
    }

    @Override
    public boolean assign(int u, int value) {
        log.decide(u, space.vertexOf(value));
        return space.assign(u, value);
    }

    @Override
    public void undo() {
        if (!isAbandoned) {
            log.refute();
        }
        space.undo();
    }

    @Override
    public void abandon() {
        isAbandoned = true;
        log.restart();
    }

    @Override
    public long blame() {
        return Assignment.EVERYTHING;
    }

    @Override
    public void sort(int depth) {
        space.sort(depth);
    }

    @Override
    public int vertexOf(int value) {
        return space.vertexOf(value);
    }

    @Override
    public int acceptableValues(int depth) {
        return space.acceptableValues(depth);
    }

    @Override
    public long reason(int u) {
        return Assignment.EVERYTHING;
    }

    @Override
    public int smallestAbove(int u, int vertex) {
        return space.smallestAbove(u, vertex);
    }

    @Override
    public int largestBelow(int u, int vertex) {
        return space.largestBelow(u, vertex);
    }

    @Override
    public int size(int u) {
        return space.size(u);
    }

    @Override
    public boolean has(int u, int vertex) {
        return space.has(u, vertex);
    }

    @Override
    public int listVertices(int u, int[] into) {
        return space.listVertices(u, into);
    }
}

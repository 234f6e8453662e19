package dev.neo4jsip.scan.parallel;

/** Unwinds a solver from wherever it is, when its graph's time is up or its answer is no longer wanted. */
public final class Interruption extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Interruption() {
        super(null, null, false, false);
    }
}

package dev.neo4jsip.chem.search;

/** One molecule used up its own time, so whether it has a match is unknown. */
public final class MoleculeTimedOut extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Its number in the set. */
    public final int molecule;

    MoleculeTimedOut(int molecule) {
        super("The search in molecule " + molecule + " took longer than graphTimeoutMs");
        this.molecule = molecule;
    }
}

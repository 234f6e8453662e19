package dev.neo4jsip.solver;

/** The named configurations of the search engine. All give the same matches; they differ in speed and in order. */
public enum Algorithm {
    /** A cheap start, then PathLAD+. */
    AUTO("auto"),
    /** The algorithm of Wang, Jin, Cai and Lin (2023). */
    PATHLAD_PLUS("pathlad+"),
    /** The same propagation without probing, {@code oscore} or the adaptive switch. */
    PATHLAD("pathlad");

    private final String key;

    Algorithm(String key) {
        this.key = key;
    }

    /** The name in a config and on the command line. */
    public String key() {
        return key;
    }
}

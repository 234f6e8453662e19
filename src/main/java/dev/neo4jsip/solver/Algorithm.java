package dev.neo4jsip.solver;

import java.util.Arrays;

/** The named configurations of the search engine. All give the same matches; they differ in speed and in order. */
public enum Algorithm {
    /** A cheap start, then the others in turns. */
    AUTO("auto"),
    /** The algorithm of Wang, Jin, Cai and Lin (2023). */
    PATHLAD_PLUS("pathlad+"),
    /** The same propagation without probing, {@code oscore} or the adaptive switch. */
    PATHLAD("pathlad"),
    /** Supplemental graphs, clique filters and biased restarts, after McCreesh, Prosser and Trimble (2020). */
    GLASGOW("glasgow");

    private final String key;

    Algorithm(String key) {
        this.key = key;
    }

    /** The name in a config and on the command line. */
    public String key() {
        return key;
    }

    /** Throws {@link IllegalArgumentException} if no algorithm has the name. */
    public static Algorithm named(String name) {
        return Arrays.stream(values())
                .filter(algorithm -> algorithm.key.equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("The algorithm must be one of "
                        + Arrays.stream(values()).map(Algorithm::key).toList() + ", but is '" + name + "'"));
    }
}

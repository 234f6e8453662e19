package dev.neo4jsip.solver;

import dev.neo4jsip.pattern.Injectivity;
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
    GLASGOW("glasgow"),
    /** McSplit's classes and bound, with the learned ordering of Liu, Li, Jiang and He (2020) and nogoods. Induced only. */
    MCSPLIT("mcsplit");

    private final String key;

    Algorithm(String key) {
        this.key = key;
    }

    /** The name in a config and on the command line. */
    public String key() {
        return key;
    }

    public boolean suits(boolean induced, Injectivity injectivity) {
        return this != MCSPLIT || (induced && injectivity == Injectivity.INJECTIVE);
    }

    public void requireSuitable(boolean induced, Injectivity injectivity) {
        if (!suits(induced, injectivity)) {
            throw new IllegalArgumentException("The algorithm '" + key + "' is only for induced, injective matching");
        }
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

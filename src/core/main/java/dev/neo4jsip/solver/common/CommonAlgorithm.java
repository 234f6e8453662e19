package dev.neo4jsip.solver.common;

import java.util.List;

/** The orderings of the one branch and bound for common subgraphs. All find the same sizes. */
public enum CommonAlgorithm {
    /** Long and short memory, with leaf matching, equivalent vertices and a bound from reachability. */
    AUTO("auto"),
    /** By degree alone (McCreesh, Prosser and Trimble, 2017). */
    MCSPLIT("mcsplit"),
    /** By how much each vertex has lowered the bound (Liu, Li, Jiang and He, 2020). */
    MCSPLIT_RL("mcsplit-rl"),
    /** The same, asking for the largest conceivable size first and then for one less. */
    MCSPLIT_RL_DOWN("mcsplit-rl-down"),
    /** The paper's reward as a share of the bound. For comparison only. */
    MCSPLIT_RL_RATE("mcsplit-rl-rate"),
    /** The paper's reward for each pair. For comparison only. */
    MCSPLIT_RL_PAIR("mcsplit-rl-pair"),
    /** Internal. As {@link #AUTO}, with a wider and dearer rule than leaf matching, which pays on line graphs. */
    DEAD_ENDS("dead-ends");

    private final String key;

    CommonAlgorithm(String key) {
        this.key = key;
    }

    /** The name in a config and on the command line. */
    public String key() {
        return key;
    }

    boolean usesShortcuts() {
        return this == AUTO || this == DEAD_ENDS;
    }

    /** Those that a config may name. */
    public static List<CommonAlgorithm> offered() {
        return List.of(AUTO, MCSPLIT, MCSPLIT_RL, MCSPLIT_RL_DOWN);
    }
}

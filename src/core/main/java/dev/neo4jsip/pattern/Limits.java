package dev.neo4jsip.pattern;

/** The largest patterns that are taken. They bound what a pattern can cost before a time-out or a memory check applies. */
public final class Limits {
    public static final int NODES = 20_000;
    public static final int RELATIONSHIPS = 200_000;
    /** Between one pair of nodes. */
    public static final int PARALLEL_RELATIONSHIPS = 64;
    /** The parts that {@code AND} joins. */
    public static final int CONDITIONS = 10_000;
    /** The relationships that conditions across elements tie to each other. */
    public static final int COUPLED_RELATIONSHIPS = 1_000;

    /** The fixed patterns that paths of variable length are listed as. Beyond it, a pattern is open. */
    public static final int EXPANSIONS = 1_000;

    /** Nodes and relationships, over all of those. */
    public static final int EXPANDED_ELEMENTS = 100_000;

    /** Parts of conditions, over all of those and with their loops unrolled. */
    public static final int EXPANDED_PARTS = 2_000_000;

    /** Nodes and relationships as they are written, in a subquery and those within it, or in a query. */
    public static final int SUBQUERY_ELEMENTS = 200;

    public static final int TEXT_LENGTH = 1_000_000;
    public static final int NESTING = 100;

    private Limits() {}

    public static void require(long count, int limit, String what) {
        if (count > limit) {
            throw new PatternException("The pattern has more than " + limit + " " + what + ", which is the limit");
        }
    }
}

package dev.neo4jsip.solver.walk;

/** The ways in which a plan does less than list every match. */
public enum Rewrite {
    /** A part that nothing reads is counted. */
    COUNTED_PART,
    /** The count of a part that hangs off one node is kept for its vertex. */
    REMEMBERED_COUNT,
    /** A part is counted for many vertices at once. */
    BULK_COUNT,
    /** Two hops to one node are an intersection of rows. */
    INTERSECTION,
    /** The aggregates over such a part are kept for its vertex. */
    FOLDED_TOTAL,
    /** A difference or an absent relationship is a subtraction. */
    SUBTRACTION,
    /** Legs that are all alike take different ones of the same relationships. */
    ARRANGEMENTS,
    /** An optional part weighs at least 1. */
    OPTIONAL_WEIGHT,
    /** A vertex that was met before is passed over, where repeats make no difference. */
    SKIPPED_REPEATS,
    /** Relationships are sought in a range of sorted values. */
    WINDOW,
    /** A node's candidates come from a value, a binding or another node. */
    LOOK_UP,
    /** The search starts at given relationships. */
    SEEDS,
    /** A subquery gives the candidates of a node. */
    GENERATING_SUBQUERY,
    /** A condition on a whole path is tested on the way. */
    PRUNED_PATH,
    /** A path is a breadth-first search. */
    REACHABILITY,
    /** Which walk of that search is a route is settled last. */
    CONFIRMED_ROUTE,
    /** One such search runs back from all ends. */
    ORIGINS
}

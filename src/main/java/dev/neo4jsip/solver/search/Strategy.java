package dev.neo4jsip.solver.search;

/** The parts that one run of the engine uses. */
public record Strategy(Propagation propagation, ValueOrder values, boolean recordsInfo) {
 public static final Strategy LIGHT = new Strategy(Propagation.FORWARD, ValueOrder.BIASED, false);
    public static final Strategy LAZY = new Strategy(Propagation.LAZY, ValueOrder.NATURAL, false);
    public static final Strategy FIRST_PROBE = new Strategy(Propagation.FULL, ValueOrder.NATURAL, true);
    public static final Strategy RANDOM_PROBE = new Strategy(Propagation.FULL, ValueOrder.RANDOM, true);
    public static final Strategy PATHLAD_PLUS = new Strategy(Propagation.ADAPTIVE, ValueOrder.OSCORE, false);
    public static final Strategy PATHLAD = new Strategy(Propagation.FULL, ValueOrder.NATURAL, false);

    public enum Propagation {
        /** Forward checking on lists, which are made only when a neighbour is assigned. */
        LAZY,
 /** Forward checking on bitsets. */
 FORWARD,
 /** Forward checking on bitsets, path counts, LAD and GAC(allDiff). */
        FULL,
        /** {@link #FULL} until the adaptive switch says otherwise. */
        ADAPTIVE
    }

    public enum ValueOrder {
        /** By vertex number: within a label, the highest degree first. */
        NATURAL,
        RANDOM,
 /** At random, where one more neighbour makes a value twice as likely to come next. */
 BIASED,
 /** By descending {@code info} plus degree. */
        OSCORE
    }
}

package dev.neo4jsip.solver.search;

/** The parts that one run of the engine uses. */
public record Strategy(Inference inference, NodeOrder nodes, ValueOrder values, boolean recordsInfo) {
    public static final Strategy LAZY = new Strategy(Inference.LAZY, NodeOrder.WEIGHTED, ValueOrder.NATURAL, false);
    public static final Strategy GLASGOW =
            new Strategy(Inference.GLASGOW, NodeOrder.SMALLEST, ValueOrder.BIASED, false);

    public enum Inference {
        /** Forward checking on lists, which are made only when a neighbour is assigned. */
        LAZY,
        /** Forward checking on bitsets. */
        FORWARD,
        /** Forward checking, path counts, distances and counting all-different, after the supplemental root filters. */
        GLASGOW,
        /** Forward checking, path counts, LAD and GAC(allDiff). */
        FULL,
        /** {@link #FULL} until the adaptive switch says otherwise. */
        ADAPTIVE
    }

    public enum NodeOrder {
        /** The smallest domain; of equals, the highest degree. */
        SMALLEST,
        /** The smallest domain for the node's degree and its share in failures. */
        WEIGHTED,
        /** The smallest domain for the pull of the node's free neighbours, of which those with small domains pull most. */
        CROWDED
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

package dev.neo4jsip.solver.strategy;

/**
 * The parts that one run of the engine uses.
 *
 * @param breaksSymmetry where one match is enough, looks only at one of each symmetric family. That shortens a refutation
 *     but makes matches rarer, and runs with and without it can share their nogoods
 */
public record Strategy(
        Inference inference, NodeOrder nodes, ValueOrder values, boolean recordsInfo, boolean breaksSymmetry) {
    public static final Strategy LAZY = new Strategy(Inference.LAZY, NodeOrder.WEIGHTED, ValueOrder.NATURAL, false);
    public static final Strategy GLASGOW =
            new Strategy(Inference.GLASGOW, NodeOrder.SMALLEST, ValueOrder.BIASED, false);

    public static final Strategy MCSPLIT =
            new Strategy(Inference.SPLIT, NodeOrder.REWARDED, ValueOrder.REWARDED, false);

    public Strategy(Inference inference, NodeOrder nodes, ValueOrder values, boolean recordsInfo) {
        this(inference, nodes, values, recordsInfo, false);
    }

    public Strategy breakingSymmetry() {
        return new Strategy(inference, nodes, values, recordsInfo, true);
    }

    /** The nearest that a proof can follow: on bitsets, and without symmetry. */
    public Strategy provable() {
        return new Strategy(inference == Inference.LAZY ? Inference.FORWARD : inference, nodes, values, recordsInfo);
    }

    /** The same, with chance in its order of values. */
    public Strategy shuffled() {
        boolean isFixed = values == ValueOrder.NATURAL || values == ValueOrder.OSCORE;
        return isFixed ? new Strategy(inference, nodes, ValueOrder.RANDOM, recordsInfo, breaksSymmetry) : this;
    }

    public enum Inference {
        /** Forward checking on lists, which are made only when a neighbour is assigned. */
        LAZY,
        /** Forward checking on bitsets. */
        FORWARD,
        /** Induced forward checking, whose equal domains are McSplit's classes, and counting, which is its bound. */
        SPLIT,
        /** Forward checking, path counts, distances and counting all-different, after the supplemental root filters. */
        GLASGOW,
        /** Forward checking, LAD and counting all-different. */
        LAD,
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
        /** The smallest domain; of equals, the node that has most often broken the bound. */
        REWARDED,
        /** The smallest domain for the pull of the node's free neighbours, of which those with small domains pull most. */
        CROWDED
    }

    public enum ValueOrder {
        /** By vertex number: within a label, the highest degree first. */
        NATURAL,
        RANDOM,
        /** At random, where one more neighbour makes a value twice as likely to come next. */
        BIASED,
        /** {@link #BIASED} the other way, which saves the well-connected values where a pattern has to be packed in. */
        THRIFTY,
        /** By how often the value has broken the bound, then by degree. */
        REWARDED,
        /** By descending {@code info} plus degree. */
        OSCORE
    }
}

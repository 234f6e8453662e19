package dev.neo4jsip.solver.walk.moves;

import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The ways of an {@code OPTIONAL MATCH}, or else one in which its variables are null. */
public final class OptionalPart extends Move {
    private final int block;
    private final int[] ownNodes;
    private final int[] ownRelationships;
    private final Move search;
    private final @Nullable Counter anyMatch;
    private final Filter filter;
    private final Frame frame;
    private boolean wasPresent;
    private boolean hasFound;
    private boolean isOver;

    /**
     * The {@code checks} see the nulls.
     *
     * @param anyMatch null unless the frame already says whether the part is present, and with which nodes. That is then only
     *     confirmed: by {@code search} if it is present, and by this if it is not
     */
    public OptionalPart(
            int block,
            int[] ownNodes,
            int[] ownRelationships,
            Move search,
            @Nullable Counter anyMatch,
            List<Check> checks,
            Frame frame) {
        filter = new Filter(checks, frame);
        this.block = block;
        this.ownNodes = ownNodes;
        this.ownRelationships = ownRelationships;
        this.search = search;
        this.anyMatch = anyMatch;
        this.frame = frame;
    }

    @Override
    public void start() {
        wasPresent = anyMatch == null || frame.present[block];
        frame.present[block] = true;
        hasFound = false;
        isOver = false;
        if (wasPresent) {
            search.start();
        }
    }

    @Override
    public boolean next() {
        while (nextWay()) {
            if (filter.passes()) {
                return true;
            }
        }
        return false;
    }

    /** Unlike other moves, it may count a piece of itself, and so change the frame's weight. */
    @Override
    long sum(Counter rest, long enough, Counts counts) {
        long outer = frame.weight;
        BigInteger outerLarge = frame.largeWeight;
        long total = 0;
        frame.weight = 1;
        for (start(); total < enough && next(); ) {
            long weight = frame.weight == Counts.LARGE ? counts.of(frame.largeWeight) : frame.weight;
            total = counts.add(total, counts.multiply(weight, rest.count()));
        }
        frame.weight = outer;
        frame.largeWeight = outerLarge;
        return total;
    }

    @Override
    long ways(long enough) {
        return sum(Counter.ONE, enough, frame.counts);
    }

    private boolean nextWay() {
        if (isOver) {
            return false;
        }
        if (wasPresent && search.next()) {
            hasFound = true;
            return true;
        }
        isOver = true;
        if (hasFound || (anyMatch != null && wasPresent)) {
            return false;
        }
        boolean isAbsent = anyMatch == null || anyMatch.count() == 0;
        frame.present[block] = false;
        for (int node : ownNodes) {
            frame.nodes[node] = -1;
        }
        for (int relationship : ownRelationships) {
            frame.relationships[relationship] = -1;
        }
        return isAbsent;
    }
}

package dev.neo4jsip.solver.counting;

import dev.neo4jsip.solver.reduction.Reduction;
import java.math.BigInteger;

/**
 * A count of the matches that a reduced search visits, and of those that they stand for. It cannot overflow, and allocates
 * nothing while it fits a long.
 */
public final class Tally {
    public static final long NO_LIMIT = Long.MAX_VALUE;

    private final long limit;
    private final Reduction reduction;
    // The visited matches that stand for the limit, and the same capped to a long.
    private final BigInteger enough;
    private final long enoughIfSmall;
    private long small;
    private BigInteger large = BigInteger.ZERO;

    public Tally(long limit, Reduction reduction) {
        this.limit = limit;
        this.reduction = reduction;
        enough = limit == NO_LIMIT
                ? BigInteger.ZERO
                : BigInteger.valueOf(limit)
                        .multiply(reduction.divisor())
                        .add(reduction.multiplier().subtract(BigInteger.ONE))
                        .divide(reduction.multiplier());
        enoughIfSmall = enough.min(BigInteger.valueOf(Long.MAX_VALUE)).longValue();
    }

    public void reset() {
        small = 0;
        // Storing a reference costs more than the rest of rejecting a graph.
        if (large.signum() != 0) {
            large = BigInteger.ZERO;
        }
    }

    public void add(long matches) {
        if (small + matches < 0) {
            add(BigInteger.valueOf(small));
            small = 0;
        }
        small += matches;
    }

    public void add(BigInteger matches) {
        large = large.add(matches);
    }

    public BigInteger visited() {
        return large.add(BigInteger.valueOf(small));
    }

    public boolean isZero() {
        return small == 0 && large.signum() == 0;
    }

    public boolean reachedLimit() {
        return limit != NO_LIMIT
                && (small >= enoughIfSmall || large.signum() > 0)
                && visited().compareTo(enough) >= 0;
    }

    /** The count that was asked for, or the limit if that is less. */
    public BigInteger value() {
        return reachedLimit()
                ? BigInteger.valueOf(limit)
                : visited().multiply(reduction.multiplier()).divide(reduction.divisor());
    }
}

package dev.neo4jsip.solver.search;

import java.math.BigInteger;

/** A count of matches that cannot overflow and allocates nothing while it fits a long. */
public final class Tally {
    public static final long NO_LIMIT = Long.MAX_VALUE;

    private final long limit;
    private long small;
    private BigInteger large = BigInteger.ZERO;

    public Tally(long limit) {
        this.limit = limit;
    }

    public void reset() {
        small = 0;
        large = BigInteger.ZERO;
    }

    public void add(long matches) {
        if (small + matches < 0) {
            large = large.add(BigInteger.valueOf(small));
            small = 0;
        }
        small += matches;
    }

    public boolean isZero() {
        return small == 0 && large.signum() == 0;
    }

    public boolean reachedLimit() {
        return limit != NO_LIMIT && (small >= limit || large.signum() > 0);
    }

    /** The count, or the limit if that is less. */
    public BigInteger value() {
        return reachedLimit() ? BigInteger.valueOf(limit) : large.add(BigInteger.valueOf(small));
    }
}

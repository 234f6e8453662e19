package dev.neo4jsip.scan;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** Ends a series of counts with the one that brings their sum to a limit, and marks that one incomplete. */
final class CappedCounts implements Cursor<Count> {
    private final Cursor<Count> source;
    private BigInteger left;

    CappedCounts(Cursor<Count> source, long limit) {
        this.source = source;
        left = BigInteger.valueOf(limit);
    }

    @Override
    public @Nullable Count next() {
        Count count = left.signum() == 0 ? null : source.next();
        if (count == null) {
            return null;
        }
        BigInteger taken = count.matches().min(left);
        left = left.subtract(taken);
        if (left.signum() > 0) {
            return count;
        }
        source.close();
        return new Count(count.graph(), taken, false, count.searchNodes(), count.failures(), count.nanos());
    }

    @Override
    public void close() {
        source.close();
    }
}

package dev.neo4jsip.solver;

import dev.neo4jsip.solver.search.Strategy;
import java.util.function.LongSupplier;

/**
 * One strategy again and again, with budgets that follow the Luby sequence. The unit grows slowly, so that the nogoods of
 * a long search stay few.
 */
final class Restarts implements Schedule {
    private static final int RUNS_PER_EXTRA_UNIT = 64;

    private final Strategy strategy;
    private final LongSupplier unit;
    private long runs;

    Restarts(Strategy strategy, LongSupplier unit) {
        this.strategy = strategy;
        this.unit = unit;
    }

    @Override
    public void reset() {
        runs = 0;
    }

    @Override
    public Strategy next() {
        runs++;
        return strategy;
    }

    @Override
    public long budget() {
        return unit.getAsLong() * luby(runs) * (1 + runs / RUNS_PER_EXTRA_UNIT);
    }

    /** 1, 1, 2, 1, 1, 2, 4, ... from position 1. */
    static long luby(long position) {
        long at = position;
        while (Long.bitCount(at + 1) != 1) {
            at -= Long.highestOneBit(at) - 1;
        }
        return (at + 1) / 2;
    }
}

package dev.neo4jsip.solver.schedule;

import dev.neo4jsip.solver.Tuning;
import dev.neo4jsip.solver.model.Shape;
import dev.neo4jsip.solver.strategy.Strategy;

/**
 * One strategy again and again, with budgets that follow the Luby sequence. The unit grows slowly, so that the nogoods of
 * a long search stay few.
 */
public final class Restarts implements Schedule {
    private static final long LEAST_UNIT = 200_000;
    private static final int RUNS_PER_EXTRA_UNIT = 64;

    private final Strategy strategy;
    private final long unit;
    private long runs;

    public Restarts(Strategy strategy, Tuning tuning, Shape shape) {
        this.strategy = strategy;
        // Enough for a few descents to the full depth.
        unit = tuning.scaled(LEAST_UNIT + 20L * shape.size * shape.size);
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
        return unit * luby(runs) * (1 + runs / RUNS_PER_EXTRA_UNIT);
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

package dev.neo4jsip.solver;

import dev.neo4jsip.solver.search.Strategy;

/** Algorithm 1 of PathLAD+: one probe in natural order, twenty in random order, then the main search. */
final class PathLadSchedule implements Schedule {
    // The paper's probes take 10 s and 1 s of an hour's limit. These keep its ratio, at a scale that suits a query.
    private static final long RANDOM_PROBE_WORK = 5_000_000;
    private static final long FIRST_PROBE_WORK = 10 * RANDOM_PROBE_WORK;
    private static final int RANDOM_PROBES = 20;

    private final Tuning tuning;
    private final boolean probes;
    private final boolean yields;
private final Strategy main;
    private int runs;
    private long budget;

    /** If it {@code yields}, the main search restarts at doubling intervals, so that others can take a turn. */
PathLadSchedule(Tuning tuning, Strategy main, boolean yields) {
this.yields = yields;
        this.tuning = tuning;
        probes = main.values() == Strategy.ValueOrder.OSCORE;
        this.main = main;
    }

    @Override
    public void reset() {
        runs = 0;
    }

    @Override
    public Strategy next() {
        int run = runs++;
        if (!probes || run > RANDOM_PROBES) {
            budget = yields ? tuning.scaled(FIRST_PROBE_WORK) << Math.min(30, run - RANDOM_PROBES) : UNBOUNDED;
            return main;
        }
        budget = tuning.scaled(run == 0 ? FIRST_PROBE_WORK : RANDOM_PROBE_WORK);
        return run == 0 ? Strategy.FIRST_PROBE : Strategy.RANDOM_PROBE;
    }

    @Override
    public long budget() {
        return budget;
    }
}

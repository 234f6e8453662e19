package dev.neo4jsip.solver.settle;

import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.solver.Goal;
import dev.neo4jsip.solver.counting.Tally;
import dev.neo4jsip.solver.formula.Agenda;
import dev.neo4jsip.solver.formula.Formula;
import dev.neo4jsip.solver.formula.FormulaCount;
import dev.neo4jsip.solver.model.Meter;
import dev.neo4jsip.solver.model.Model;
import dev.neo4jsip.solver.reduction.Reduction;
import java.math.BigInteger;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Counts a graph by search or by {@link Formula}, whichever ends first. The search begins, since it needs no set-up and is
 * best where matches are few or a limit is near. Once it has cost about as much as planning a formula, one is planned. Its
 * estimate then says how the two take turns. A count that is cut off reports what the search has found.
 */
public final class CountingPlanner implements Settler {
    private static final long WORK_BEFORE_PLANNING = 30_000;
    // Labels tend to make a search short, and a formula long.
    private static final long WORK_BEFORE_PLANNING_WITH_LABELS = 400_000;
    private static final long MOST_WORK_FOR_A_LIMIT = 10_000_000;
    private static final long WORK_TO_LIST_A_NODE = 16;
    private static final long LEAST_WORK_FOR_EXPANDING = 1_000_000;
    /** Until the formula has overrun its estimate so many times, the search gets only a small share of that. */
    private static final int OVERRUN = 4;

    private static final double SHARE_FOR_MOTIFS = 1.0 / 32;
    // A larger pattern has many terms that count far more than its matches, and its search prunes better.
    private static final int LARGEST_MOTIF = 5;
    private static final double SHARE_BEYOND_MOTIFS = 1.0 / 4;
    // A search may reach a limit at any moment, and a formula has to count everything.
    private static final double SHARE_UNDER_A_LIMIT = 6;
    private static final long TURN = 100_000;

    /** Thrown where memory is refused, which the search may do without. */
    private static final class NoRoom extends RuntimeException {
        private static final long serialVersionUID = 1;

        NoRoom() {
            super(null, null, false, false);
        }
    }

    /** A formula's attempt on one graph. It has a meter of its own, so that all its memory can be given back. */
    private final class Attempt implements Guard {
        final Meter meter = new Meter(this);
        final Agenda.Worker worker = new Agenda.Worker(meter);
        final FormulaCount count;
        final double expectedWork;
        private long reserved;
        private boolean isPlanning = true;

        Attempt(Formula formula) {
            try {
                count = new FormulaCount(formula, context.model(), context.target(), meter);
            } catch (NoRoom e) {
                release();
                throw e;
            }
            isPlanning = false;
            expectedWork = count.expectedWork();
        }

        @Override
        public void check() {
            context.guard().check();
        }

        @Override
        public void reserve(long bytes) {
            reserved += bytes;
            if (isPlanning && reserved > Runtime.getRuntime().maxMemory() / 4) {
                reserved -= bytes;
                throw new NoRoom();
            }
            context.guard().reserve(bytes);
        }

        void release() {
            context.guard().reserve(-reserved);
            reserved = 0;
        }
    }

    private final SolverContext context;
    private final Settler search;
    private @Nullable Formula formula;
    private @Nullable Attempt attempt;
    private @Nullable Tally total;

    private long searchWork;
    private long planAt;

    private CountingPlanner(SolverContext context, Settler search) {
        this.context = context;
        this.search = search;
    }

    /** The search alone, unless the query is a count that a formula can give. */
    public static Settler around(Settler search, SolverContext context) {
        return context.allowsShortcuts() && context.goal() == Goal.COUNT && Formula.suits(context.model())
                ? new CountingPlanner(context, search)
                : search;
    }

    @Override
    public boolean start() {
        endAttempt();
        if (total != null) {
            total = null;
        }
        searchWork = 0;
        Model model = context.model();
        long listing = context.countLimit() == Tally.NO_LIMIT
                ? 0
                : Math.min(
                        MOST_WORK_FOR_A_LIMIT,
                        Math.min(MOST_WORK_FOR_A_LIMIT, context.countLimit()) * WORK_TO_LIST_A_NODE * model.shape.size);
        long size = context.target().estimatedSize();
        long setUp = model.admitsByOneLabelTest()
                ? WORK_BEFORE_PLANNING + size / 16
                : WORK_BEFORE_PLANNING_WITH_LABELS + size;
        planAt = context.tuning().scaled(setUp + listing);
        return search.start();
    }

    @Override
    public Outcome advance(long pauseAt) {
        Meter meter = context.meter();
        Outcome outcome = Outcome.PAUSED;
        while (outcome == Outcome.PAUSED && meter.work() < pauseAt) {
            Attempt current = attempt;
            long before = meter.work();
            long turn = Math.min(pauseAt - before, context.tuning().scaled(TURN));
            if (current == null && searchWork >= planAt) {
                plan();
            } else if (current == null || isTurnOfTheSearch(current)) {
                outcome = search.advance(
                        before + (current == null ? Math.min(pauseAt - before, planAt - searchWork) : turn));
                searchWork += meter.work() - before;
            } else {
                outcome = calculate(current, turn);
            }
        }
        if (outcome != Outcome.PAUSED) {
            endAttempt();
        }
        return outcome;
    }

    private boolean isTurnOfTheSearch(Attempt current) {
        double share = current.expectedWork * shareOfTheSearch();
        double due = context.countLimit() != Tally.NO_LIMIT
                ? SHARE_UNDER_A_LIMIT * (double) current.meter.work()
                : Math.max(share, (double) current.meter.work() - OVERRUN * current.expectedWork);
        return !current.count.agenda().isDone()
                && (double) searchWork < due * Math.min(1, context.tuning().budgetScale());
    }

    /** Without labels to prune by, a search for a motif is never the quicker. */
    private double shareOfTheSearch() {
        Model model = context.model();
        return model.shape.size > LARGEST_MOTIF
                ? SHARE_BEYOND_MOTIFS
                : model.asksTheSameOfEveryNode() ? 0 : SHARE_FOR_MOTIFS;
    }

    private void plan() {
        if (formula == null || formula.isUnfinished()) {
            formula = new Formula(context.model(), context.meter(), LEAST_WORK_FOR_EXPANDING + 2 * searchWork);
        }
        planAt = formula.isUnfinished() ? 4 * searchWork + LEAST_WORK_FOR_EXPANDING : Long.MAX_VALUE;
        try {
            Attempt planned = formula.hasTerms() ? new Attempt(formula) : null;
            // Whether a condition that failed matters is known only at a match.
            if (planned != null && context.model().conditions.sawFailure()) {
                planned.release();
            } else if (planned != null) {
                attempt = planned;
                context.meter().charge(planned.meter.work());
            }
        } catch (NoRoom e) {
            // The search goes on alone.
        }
    }

    @SuppressWarnings("ThreadPriorityCheck") // Another thread is about to end its batch.
    private Outcome calculate(Attempt current, long turn) {
        Agenda agenda = current.count.agenda();
        long before = current.meter.work();
        boolean wasBusy = agenda.advance(current.worker, before + turn);
        context.meter().charge(current.meter.work() - before + (wasBusy ? 0 : 1000));
        if (!agenda.isDone()) {
            if (!wasBusy) {
                Thread.yield();
            }
            return Outcome.PAUSED;
        }
        Reduction ofEveryMatch = Reduction.ofEveryMatch(context.model(), context.guard());
        BigInteger found = Objects.requireNonNull(search.tally()).value().multiply(ofEveryMatch.divisor());
        Tally tally = new Tally(context.countLimit(), ofEveryMatch);
        tally.add(current.count.matches(
                found, ofEveryMatch.divisor().max(context.reduction().multiplier())));
        total = tally;
        return tally.reachedLimit() ? Outcome.MATCH : Outcome.EXHAUSTED;
    }

    private void endAttempt() {
        if (attempt != null) {
            attempt.release();
            attempt = null;
        }
    }

    @Override
    public @Nullable Agenda agenda() {
        return attempt == null ? null : attempt.count.agenda();
    }

    @Override
    public @Nullable Tally tally() {
        return total != null ? total : search.tally();
    }
}

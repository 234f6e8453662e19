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
 * Counts a graph by {@link Formula}, in all or for each vertex, in turns with the search. The search begins, since it needs no
 * set-up and is best where matches are few or a limit is near. Once it has cost about as much as planning a formula, one is
 * planned, and its estimate says how the two share the work. A count that is cut off reports what the search has found.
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

    private long planAt;

    private CountingPlanner(SolverContext context, Settler search) {
        this.context = context;
        this.search = search;
    }

    public static @Nullable Settler offer(SolverContext context, ScheduledSearch search) {
        int roots = context.countedAt().size();
        // By vertex, a formula would count a match twice if it has the vertex twice.
        boolean counts = context.goal() == Goal.COUNT
                || roots == 1
                || (roots > 1 && context.model().valid.allDifferent());
        return context.allowsShortcuts() && counts && Formula.suits(context.model())
                ? new CountingPlanner(context, search)
                : null;
    }

    @Override
    public boolean start() {
        release();
        if (total != null) {
            total = null;
        }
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
        return true;
    }

    @Override
    public long dueAt() {
        Attempt current = attempt;
        if (current == null || current.count.agenda().isDone()) {
            return current == null ? planAt : 0;
        }
        double share = current.expectedWork * shareOfTheSearch();
        double due = context.countLimit() != Tally.NO_LIMIT
                ? SHARE_UNDER_A_LIMIT * (double) current.meter.work()
                : Math.max(share, (double) current.meter.work() - OVERRUN * current.expectedWork);
        return (long) (due * Math.min(1, context.tuning().budgetScale()));
    }

    @Override
    public Outcome advance(long pauseAt) {
        Attempt current = attempt;
        if (current == null) {
            plan(context.statistics().searchWork);
            return attempt == null && planAt == NEVER ? Outcome.GAVE_UP : Outcome.PAUSED;
        }
        long before = current.meter.work();
        long turn = Math.min(pauseAt - context.meter().work(), context.tuning().scaled(TURN));
        boolean isDone = current.count.agenda().takeTurn(current.worker, turn);
        context.meter().charge(current.meter.work() - before);
        if (!isDone) {
            return Outcome.PAUSED;
        }
        return context.countedAt().isEmpty() ? conclude(current.count) : Outcome.EXHAUSTED;
    }

    /** Without labels to prune by, a search for a motif is never the quicker. */
    private double shareOfTheSearch() {
        Model model = context.model();
        return model.shape.size > LARGEST_MOTIF
                ? SHARE_BEYOND_MOTIFS
                : model.asksTheSameOfEveryNode() ? 0 : SHARE_FOR_MOTIFS;
    }

    private void plan(long searchWork) {
        if (formula == null || formula.isUnfinished()) {
            formula = new Formula(
                    context.model(),
                    context.countedAt().stream().mapToInt(Integer::intValue).toArray(),
                    context.meter(),
                    LEAST_WORK_FOR_EXPANDING + 2 * searchWork);
        }
        planAt = formula.isUnfinished() ? 4 * searchWork + LEAST_WORK_FOR_EXPANDING : NEVER;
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

    private Outcome conclude(FormulaCount count) {
        Reduction ofEveryMatch = Reduction.ofEveryMatch(context.model(), context.guard());
        BigInteger found = Objects.requireNonNull(search.tally()).value().multiply(ofEveryMatch.divisor());
        Tally tally = new Tally(context.countLimit(), ofEveryMatch);
        tally.add(count.matches(
                found, ofEveryMatch.divisor().max(context.reduction().multiplier())));
        total = tally;
        return tally.reachedLimit() ? Outcome.MATCH : Outcome.EXHAUSTED;
    }

    /** Counts by vertex have yet to be read. */
    @Override
    public void end() {
        if (context.countedAt().isEmpty()) {
            release();
        }
    }

    private void release() {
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
        return total;
    }

    @Override
    public @Nullable FormulaCount countsByVertex() {
        return attempt != null && attempt.count.agenda().isDone() ? attempt.count : null;
    }
}

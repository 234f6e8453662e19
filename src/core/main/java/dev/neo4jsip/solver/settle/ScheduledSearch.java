package dev.neo4jsip.solver.settle;

import dev.neo4jsip.solver.Goal;
import dev.neo4jsip.solver.Tuning;
import dev.neo4jsip.solver.bitset.SpaceSettings;
import dev.neo4jsip.solver.counting.SubtreeCounter;
import dev.neo4jsip.solver.counting.Tally;
import dev.neo4jsip.solver.joins.Joins;
import dev.neo4jsip.solver.model.Model;
import dev.neo4jsip.solver.reduction.ImageOrder;
import dev.neo4jsip.solver.reduction.Reduction;
import dev.neo4jsip.solver.schedule.AutoSchedule;
import dev.neo4jsip.solver.schedule.PathLadSchedule;
import dev.neo4jsip.solver.schedule.Restarts;
import dev.neo4jsip.solver.schedule.Schedule;
import dev.neo4jsip.solver.search.Nogoods;
import dev.neo4jsip.solver.search.Search;
import dev.neo4jsip.solver.search.Step;
import dev.neo4jsip.solver.sharing.NogoodExchange;
import dev.neo4jsip.solver.sharing.SubtreeClaims;
import dev.neo4jsip.solver.strategy.Strategy;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The {@link Search}, run after run as the algorithm's {@link Schedule} says. It takes every query and never gives up. */
public final class ScheduledSearch implements Settler {
    private final SolverContext context;
    private final Search search;
    private final SpaceLoader spaces;
    private final Schedule schedule;
    private final @Nullable Tally tally;
    private final long matchCredit;
    private boolean hasLookedForSymmetry;
    private @Nullable ImageOrder symmetry;
    private boolean running;
    private boolean hasRunOut;
    private Strategy strategy = Strategy.LAZY;
    private boolean repeatsRun;
    // A rival that tried values in the leader's order would repeat its work.
    private boolean shuffles;

    public ScheduledSearch(SolverContext context) {
        this.context = context;
        Model model = context.model();
        Tuning tuning = context.tuning();
        search = new Search(model, context.reduction(), context.meter(), context.statistics());
        tally = context.goal() == Goal.COUNT ? context.newTally() : null;
        if (tally != null) {
            search.countWith(new SubtreeCounter(model, search, tally));
        }
        if (!model.conditions.across.isEmpty()) {
            search.filterWith(new Joins(model, context.target(), search, tuning.scaled(Joins.SHORTEST_BRANCH)));
        }
        spaces = new SpaceLoader(
                model,
                context.target(),
                search,
                new SpaceSettings(
                        context.seed(), tuning.thresholds(), tuning.scaled(64), context.decides(), context.proof()),
                tuning);
        schedule = switch (context.algorithm()) {
            case AUTO -> new AutoSchedule(model, context.target(), search, tuning);
            case PATHLAD_PLUS -> new PathLadSchedule(tuning, tuning.ideas(), false);
            case PATHLAD -> new PathLadSchedule(tuning, Set.of(), false);
            case MCSPLIT -> new Restarts(Strategy.MCSPLIT, tuning, model.shape);
            case GLASGOW -> new Restarts(Strategy.GLASGOW, tuning, model.shape);
        };
        matchCredit = tuning.scaled(400 + 20L * model.shape.size);
    }

    @Override
    public boolean start() {
        if (tally != null) {
            tally.reset();
        }
        running = false;
        hasRunOut = false;
        repeatsRun = false;
        shuffles = false;
        search.reset();
        spaces.reset();
        schedule.reset();
        return true;
    }

    @Override
    public Outcome advance(long pauseAt) {
        long before = context.meter().work();
        Outcome outcome = search(pauseAt);
        context.statistics().searchWork += context.meter().work() - before;
        return outcome;
    }

    private Outcome search(long pauseAt) {
        while (running || beginRun()) {
            Step step = search.run(pauseAt);
            if (step != Step.PAUSED) {
                hasRunOut = step == Step.EXHAUSTED;
                return hasRunOut ? Outcome.EXHAUSTED : Outcome.MATCH;
            }
            if (!search.isOverBudget()) {
                return Outcome.PAUSED;
            }
            search.restart();
            context.statistics().restarts++;
            running = false;
        }
        hasRunOut = true;
        return Outcome.EXHAUSTED;
    }

    private boolean beginRun() {
        if (!repeatsRun) {
            strategy = shuffles ? schedule.next().shuffled() : schedule.next();
        }
        repeatsRun = false;
        if (context.proof() != null) {
            strategy = strategy.provable();
        }
        if (context.decides()) {
            search.obey(strategy.breaksSymmetry() ? symmetry() : null);
        }
        running = spaces.begin(strategy, schedule.budget());
        search.allow(schedule.budget(), matchCredit);
        return running;
    }

    private @Nullable ImageOrder symmetry() {
        if (!hasLookedForSymmetry) {
            symmetry = Reduction.orderForDeciding(context.model(), context.guard());
            hasLookedForSymmetry = true;
        }
        return symmetry;
    }

    @Override
    public int[] image() {
        return search.image();
    }

    @Override
    public int[] relationships() {
        return search.relationships();
    }

    @Override
    public @Nullable Tally tally() {
        return tally;
    }

    /** Rules out an assignment that is in no match, from the next run on. */
    void exclude(int node, int vertex) {
        search.nogoods.exclude(node, vertex);
    }

    /** Whether it has nothing left to search in the current graph. */
    public boolean hasRunOut() {
        return hasRunOut;
    }

    /** A clique is decided by keeping just one, which another solver might own. */
    public boolean takesHelp() {
        return !(context.decides() && context.model().shape.isClique());
    }

    public boolean suitsARace() {
        return context.decides() && schedule.suitsARace();
    }

    /** While paused: a copy of all that it has explored. It will begin its run again, without that. */
    public Nogoods handOver() {
        if (running) {
            search.restart();
            running = false;
            repeatsRun = true;
        }
        return search.nogoods.copy();
    }

    /** After {@link #start}: leaves out what another search has explored. */
    public void takeOver(Nogoods explored) {
        search.nogoods.copyFrom(explored);
    }

    /** Between runs, and until the next graph. */
    public void share(SubtreeClaims claims, int number) {
        search.share(claims, number);
    }

    /** Between runs, and until the next graph. */
    public void race(NogoodExchange exchange, int number) {
        search.join(exchange, number);
        shuffles = number > 0;
    }
}

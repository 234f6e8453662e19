package dev.neo4jsip.solver.engine;

import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.solver.Algorithm;
import dev.neo4jsip.solver.Goal;
import dev.neo4jsip.solver.Tuning;
import dev.neo4jsip.solver.bitset.SpaceSettings;
import dev.neo4jsip.solver.counting.SubtreeCounter;
import dev.neo4jsip.solver.counting.Tally;
import dev.neo4jsip.solver.model.ImageOrder;
import dev.neo4jsip.solver.model.Meter;
import dev.neo4jsip.solver.model.Model;
import dev.neo4jsip.solver.model.Reduction;
import dev.neo4jsip.solver.model.Target;
import dev.neo4jsip.solver.schedule.AutoSchedule;
import dev.neo4jsip.solver.schedule.PathLadSchedule;
import dev.neo4jsip.solver.schedule.Restarts;
import dev.neo4jsip.solver.schedule.Schedule;
import dev.neo4jsip.solver.search.Search;
import dev.neo4jsip.solver.search.Statistics;
import dev.neo4jsip.solver.search.Step;
import dev.neo4jsip.solver.settle.FourCycleCounter;
import dev.neo4jsip.solver.settle.Scout;
import dev.neo4jsip.solver.settle.SpaceLoader;
import dev.neo4jsip.solver.sharing.NogoodExchange;
import dev.neo4jsip.solver.sharing.SubtreeClaims;
import dev.neo4jsip.solver.strategy.Strategy;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Searches one graph after another for one pattern, on one thread at a time.
 *
 * <pre>{@code
 * solver.start(graph);
 * while (solver.advance(Long.MAX_VALUE) == Step.MATCH) {
 *     use(solver.image());
 * }
 * }</pre>
 *
 * Its arrays grow to fit the largest graph it meets and are reused. Its results on a graph depend neither on the graphs
 * before it nor on where it was paused.
 */
public final class Solver {
    private final Meter meter;
    private final Target target;
    private final Model model;
    private final Guard guard;
    private final boolean decides;
    private final Search search;
    private final SpaceLoader spaces;
    private final Schedule schedule;
    private final Statistics statistics = new Statistics();
    private final Tally tally;
    private final long matchCredit;
    private final @Nullable FourCycleCounter squares;
    private final boolean scouts;
    private final Tuning tuning;
    private @Nullable Scout scout;
    private boolean isUntouched;
    // The scout, if the match is its own.
    private @Nullable Scout finder;
    private boolean hasLookedForSymmetry;
    private @Nullable ImageOrder symmetry;
    private boolean running;
    private boolean exhausted;

    /** {@code countLimit} ends a count, with {@link Step#MATCH}, once it is reached. */
    public record Settings(Goal goal, Algorithm algorithm, long seed, long countLimit, Tuning tuning) {
        public Settings withSeed(long other) {
            return new Settings(goal, algorithm, other, countLimit, tuning);
        }
    }

    /** {@code reduction} must be the goal's own: see {@link Goal#reduce}. */
    public Solver(Model model, Reduction reduction, Settings settings, Guard guard) {
        this.model = model;
        this.guard = guard;
        decides = settings.goal() == Goal.DECIDE;
        meter = new Meter(guard);
        target = new Target(model);
        tally = new Tally(settings.countLimit(), reduction);
        search = new Search(model, reduction, meter, statistics);
        if (settings.goal() == Goal.COUNT) {
            search.countWith(new SubtreeCounter(model, search, tally));
        }

        tuning = settings.tuning();
        boolean isAuto = settings.algorithm() == Algorithm.AUTO;
        squares = isAuto && settings.goal() == Goal.COUNT && FourCycleCounter.suits(model, reduction)
                ? new FourCycleCounter(model, target, meter, tally)
                : null;
        // Where every match is wanted a scout can only rule graphs out, which pays in a collection.
        scouts = isAuto && Scout.suits(model) && (decides || model.graphs.graphCount() > 1);
        spaces = new SpaceLoader(
                model,
                target,
                search,
                new SpaceSettings(settings.seed(), tuning.thresholds(), tuning.scaled(64), decides));
        schedule = switch (settings.algorithm()) {
            case AUTO -> new AutoSchedule(model, target, search, tuning);
            case PATHLAD_PLUS -> new PathLadSchedule(tuning, tuning.ideas(), false);
            case PATHLAD -> new PathLadSchedule(tuning, Set.of(), false);
            case MCSPLIT -> new Restarts(Strategy.MCSPLIT, tuning, model.shape);
            case GLASGOW -> new Restarts(Strategy.GLASGOW, tuning, model.shape);
        };

        matchCredit = tuning.scaled(400 + 20L * model.shape.size);
    }

    /** Whether other solvers can take part in a graph. A clique is decided by keeping just one, which another might own. */
    public boolean takesHelp() {
        return squares == null && !(decides && model.shape.isClique());
    }

    /** Makes this one of several solvers that divide one graph among them. Called before {@link #start}. */
    public void share(SubtreeClaims claims, int number) {
        search.share(claims, number);
    }

    /**
     * How many rivals are worth setting on the current graph. Each searches all of it in its own way, and they share nogoods. Where the choice of
     * node decides the effort, that beats {@link #share}, which fixes the first nodes.
     */
    public int mostRivals() {
        return decides ? schedule.mostRivals() : 1;
    }

    /** Makes this one of several rivals. Called before {@link #start}. */
    public void specialise(NogoodExchange exchange, int number) {
        schedule.specialise(number, exchange.solvers());
        search.join(exchange, number);
    }

    /** Turns to a graph, wherever the last one was left.  */
    public void start(int graph) {
        meter.chargeWithoutPolling(8);
        tally.reset();
        running = false;
        exhausted = !target.open(graph);
        isUntouched = !exhausted;
    }

    /** Searches on until a match, the end of the graph, or the moment that {@link #work} reaches {@code pauseAt}. */
    public Step advance(long pauseAt) {
        if (squares != null && !exhausted) {
            return countSquares(squares, pauseAt);
        }
        finder = null;
        if (isUntouched) {
            isUntouched = false;
            if (scoutFindsAMatch()) {
                return Step.MATCH;
            }
            if (!exhausted) {
                search.reset();
                spaces.reset();
                schedule.reset();
            }
        }
        while (!exhausted) {
            if (!running && !beginRun()) {
                exhausted = true;
                break;
            }
            Step step = search.run(pauseAt);
            if (step == Step.EXHAUSTED) {
                exhausted = true;
            } else if (step == Step.PAUSED && search.isOverBudget()) {
                search.restart();
                statistics.restarts++;
                running = false;
            } else {
                return step;
            }
        }
        return Step.EXHAUSTED;
    }

    private Step countSquares(FourCycleCounter counter, long pauseAt) {
        if (isUntouched) {
            isUntouched = false;
            counter.reset();
        }
        return counter.run(pauseAt);
    }

    /** Marks the graph exhausted if the scout settles it, either way. */
    private boolean scoutFindsAMatch() {
        if (!scouts || !Scout.suits(target)) {
            return false;
        }
        if (scout == null) {
            scout = new Scout(model, target, meter, statistics);
        }
        Scout.Report report = scout.look(tuning.scaled(4 * AutoSchedule.filterWork(model, target)));
        boolean isMatch = report == Scout.Report.FOUND && decides && model.conditions.across.isEmpty();
        exhausted = isMatch || report == Scout.Report.REFUTED;
        if (isMatch) {
            finder = scout;
            if (model.conditions.sawFailure()) {
                model.conditions.requireNoFailure(model.pattern.conditions(), image(), relationships());
            }
        }
        return isMatch;
    }

    private boolean beginRun() {
        Strategy strategy = schedule.next();
        if (decides) {
            search.obey(strategy.breaksSymmetry() ? symmetry() : null);
        }
        running = spaces.begin(strategy, schedule.budget());
        search.allow(schedule.budget(), matchCredit);
        return running;
    }

    private @Nullable ImageOrder symmetry() {
        if (!hasLookedForSymmetry) {
            symmetry = Reduction.orderForDeciding(model, guard);
            hasLookedForSymmetry = true;
        }
        return symmetry;
    }

    /** After {@link Step#MATCH}: a stored relationship for each pattern relationship. */
    public int[] relationships() {
        return finder == null ? search.relationships() : model.links.relationshipsOf(finder.image());
    }

    /** After {@link Step#MATCH}: the vertex of each pattern node. Valid until the next call. */
    public int[] image() {
        return finder == null ? search.image() : finder.image();
    }

    /** When counting: the matches found in the current graph. */
    public Tally tally() {
        return tally;
    }

    public long work() {
        return meter.work();
    }

    /** Totals over all graphs so far. */
    public Statistics statistics() {
        return statistics;
    }
}

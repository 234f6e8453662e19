package dev.neo4jsip.solver.engine;

import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.solver.Algorithm;
import dev.neo4jsip.solver.Goal;
import dev.neo4jsip.solver.Tuning;
import dev.neo4jsip.solver.counting.Tally;
import dev.neo4jsip.solver.formula.Agenda;
import dev.neo4jsip.solver.formula.FormulaCount;
import dev.neo4jsip.solver.model.Meter;
import dev.neo4jsip.solver.model.Model;
import dev.neo4jsip.solver.model.Target;
import dev.neo4jsip.solver.reduction.Reduction;
import dev.neo4jsip.solver.search.Nogoods;
import dev.neo4jsip.solver.search.ProofLog;
import dev.neo4jsip.solver.search.Statistics;
import dev.neo4jsip.solver.search.Step;
import dev.neo4jsip.solver.settle.CountingPlanner;
import dev.neo4jsip.solver.settle.ScheduledSearch;
import dev.neo4jsip.solver.settle.Scout;
import dev.neo4jsip.solver.settle.Settler;
import dev.neo4jsip.solver.settle.SolverContext;
import dev.neo4jsip.solver.settle.StructureCheck;
import dev.neo4jsip.solver.sharing.NogoodExchange;
import dev.neo4jsip.solver.sharing.SubtreeClaims;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.Stream;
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
    // The ways to settle a graph beside the search, most urgent first. Each may decline a query.
    private static final List<BiFunction<SolverContext, ScheduledSearch, @Nullable Settler>> WAYS =
            List.of(Scout::offer, CountingPlanner::offer, StructureCheck::offer);

    public final Model model;
    public final Reduction reduction;
    public final Settings settings;

    private final Meter meter;
    private final Target target;
    private final Statistics statistics = new Statistics();
    private final ScheduledSearch search;
    // The last is the search.
    private final Settler[] settlers;
    private final Tally noMatches;
    private final @Nullable ProofLog proof;
    // On the current graph: how many settlers have been started, those that are out as bits, and whose turn it was
    // last. Numbers,
    // since storing a reference costs more than rejecting a graph.
    private int started;
    private int retired;
    private int current;
    private boolean exhausted;
    private long nodesBefore;
    private long failuresBefore;

    /**
     * What is wanted of each graph, and how to search for it.
     *
     * @param countLimit ends a count, with {@link Step#MATCH}, once it is reached
     * @param countedAt if matches are listed only to be counted by the images of some nodes, those nodes
     */
    public record Settings(
            Goal goal, Algorithm algorithm, long seed, long countLimit, Tuning tuning, List<Integer> countedAt) {
        public Settings(Goal goal, Algorithm algorithm, long seed, long countLimit, Tuning tuning) {
            this(goal, algorithm, seed, countLimit, tuning, List.of());
        }

        public Settings withSeed(long other) {
            return new Settings(goal, algorithm, other, countLimit, tuning, countedAt);
        }

        public Settings withCountLimit(long other) {
            return new Settings(goal, algorithm, seed, other, tuning, countedAt);
        }
    }

    /** {@code reduction} must be the goal's own: see {@link Goal#reduce}. */
    public Solver(Model model, Reduction reduction, Settings settings, Guard guard) {
        this(model, reduction, settings, null, guard);
    }

    /** With a {@code proof}, it serves one graph, and lists or decides with no reduction. */
    public Solver(Model model, Reduction reduction, Settings settings, @Nullable ProofLog proof, Guard guard) {
        this.model = model;
        this.reduction = reduction;
        this.settings = settings;
        this.proof = proof;
        meter = new Meter(guard);
        target = new Target(model);
        SolverContext context = new SolverContext(
                model,
                reduction,
                settings.goal(),
                settings.algorithm(),
                settings.seed(),
                settings.countLimit(),
                settings.countedAt(),
                settings.tuning(),
                target,
                guard,
                meter,
                statistics,
                proof);
        noMatches = context.newTally();
        search = new ScheduledSearch(context);
        settlers = Stream.concat(WAYS.stream().map(way -> way.apply(context, search)), Stream.of(search))
                .filter(Objects::nonNull)
                .toArray(Settler[]::new);
    }

    /** Whether other solvers can take part in a graph. */
    public boolean takesHelp() {
        return search.takesHelp();
    }

    /** As {@link Settler#agenda}. Those threads are better used there than in a team of solvers. */
    public @Nullable Agenda agenda() {
        Agenda agenda = null;
        for (int i = 0; i < started && agenda == null; i++) {
            agenda = settlers[i].agenda();
        }
        return agenda;
    }

    /** While paused: what its search has explored of the current graph, for others to {@link #join} it. */
    public Nogoods handOver() {
        return search.handOver();
    }

    /**
     * Turns a new solver to a graph that another has begun, and from then on only searches. Then both {@link #share} or
     * {@link #race}.
     */
    public void join(int graph, Nogoods explored) {
        start(graph);
        started = settlers.length;
        retired = (1 << (settlers.length - 1)) - 1;
        search.start();
        search.takeOver(explored);
    }

    /** Makes this one of several solvers that divide what is left of the current graph. Their tallies add up. */
    public void share(SubtreeClaims claims, int number) {
        search.share(claims, number);
    }

    /** Where the choice of node decides the effort, a {@link #race} beats {@link #share}, which fixes the first nodes. */
    public boolean suitsARace() {
        return search.suitsARace();
    }

    /** Makes this one of several rivals, which each search all that is left of the current graph and share nogoods. */
    public void race(NogoodExchange exchange, int number) {
        search.race(exchange, number);
    }

    /** After {@link Step#EXHAUSTED}: whether that came from the search, and so holds only for this solver's share. */
    public boolean hasSearchedToTheEnd() {
        return search.hasRunOut();
    }

    /** Turns to a graph, wherever the last one was left.  */
    public void start(int graph) {
        meter.chargeWithoutPolling(8);
        started = 0;
        retired = 0;
        statistics.searchWork = 0;
        nodesBefore = statistics.nodes;
        failuresBefore = statistics.failures;
        exhausted = !target.open(graph);
        if (proof != null && exhausted) {
            proof.tooFewVertices();
        } else if (proof != null) {
            proof.keepAdmitted(target);
        }
    }

    /** Searches on until a match, the end of the graph, or the moment that {@link #work} reaches {@code pauseAt}. */
    public Step advance(long pauseAt) {
        if (exhausted) {
            return Step.EXHAUSTED;
        }
        Settler.Outcome outcome = takeTurn(pauseAt);
        while (outcome == Settler.Outcome.GAVE_UP || (outcome == Settler.Outcome.PAUSED && meter.work() < pauseAt)) {
            retired |= outcome == Settler.Outcome.GAVE_UP ? 1 << current : 0;
            outcome = takeTurn(pauseAt);
        }
        exhausted = outcome == Settler.Outcome.EXHAUSTED;
        if (exhausted || (outcome == Settler.Outcome.MATCH && settings.goal() == Goal.COUNT)) {
            for (int i = 0; i < started; i++) {
                settlers[i].end();
            }
        }
        return exhausted ? Step.EXHAUSTED : outcome == Settler.Outcome.MATCH ? Step.MATCH : Step.PAUSED;
    }

    /** Runs the first settler that is due, until an earlier one is. Each is started only when the turn comes to it. */
    private Settler.Outcome takeTurn(long pauseAt) {
        long turn = pauseAt - meter.work();
        for (current = 0; ; current++) {
            Settler settler = settlers[current];
            if (current == started) {
                started++;
                retired |= settler.start() ? 0 : 1 << current;
            }
            if ((retired & 1 << current) == 0) {
                long wait = settler.dueAt() - statistics.searchWork;
                if (wait <= 0) {
                    return settler.advance(meter.work() + turn);
                }
                turn = Math.min(turn, wait);
            }
        }
    }

    /** After {@link Step#MATCH}: a stored relationship for each pattern relationship. */
    public int[] relationships() {
        return settlers[current].relationships();
    }

    /** After {@link Step#MATCH}: the vertex of each pattern node. Valid until the next call. */
    public int[] image() {
        return settlers[current].image();
    }

    /** When counting: the matches found in the current graph. Valid until the solver goes on. */
    public Tally tally() {
        Tally tally = null;
        for (int i = 0; i < started && tally == null; i++) {
            tally = settlers[i].tally();
        }
        return tally == null ? noMatches : tally;
    }

    /** After {@link Step#EXHAUSTED}: a formula's counts for each vertex, if they have cut the listing short. */
    public @Nullable FormulaCount countsByVertex() {
        return exhausted && started > 0 ? settlers[current].countsByVertex() : null;
    }

    /** The assignments that were tried in the current graph. */
    public long nodes() {
        return statistics.nodes - nodesBefore;
    }

    /** Those of them that failed. */
    public long failures() {
        return statistics.failures - failuresBefore;
    }

    public long work() {
        return meter.work();
    }

    /** Totals over all graphs so far. */
    public Statistics statistics() {
        return statistics;
    }
}

package dev.neo4jsip.solver.engine;

import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.solver.Algorithm;
import dev.neo4jsip.solver.Goal;
import dev.neo4jsip.solver.Tuning;
import dev.neo4jsip.solver.counting.Tally;
import dev.neo4jsip.solver.formula.Agenda;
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
    private static final int NONE = -1;

    private final Meter meter;
    private final Target target;
    private final Statistics statistics = new Statistics();
    private final ScheduledSearch search;
    // The ways to settle a graph, in the order in which they are tried. The last takes whatever is left.
    private final Settler[] settlers;
    private final Tally noMatches;
    private final @Nullable ProofLog proof;
    // The settler that has the graph. An index, since storing a reference costs more than rejecting a graph.
    private int current = NONE;
    private boolean exhausted;

    /** {@code countLimit} ends a count, with {@link Step#MATCH}, once it is reached. */
    public record Settings(Goal goal, Algorithm algorithm, long seed, long countLimit, Tuning tuning) {
        public Settings withSeed(long other) {
            return new Settings(goal, algorithm, other, countLimit, tuning);
        }
    }

    /** {@code reduction} must be the goal's own: see {@link Goal#reduce}. */
    public Solver(Model model, Reduction reduction, Settings settings, Guard guard) {
        this(model, reduction, settings, null, guard);
    }

    /** With a {@code proof}, it serves one graph, and lists or decides with no reduction. */
    public Solver(Model model, Reduction reduction, Settings settings, @Nullable ProofLog proof, Guard guard) {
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
                settings.tuning(),
                target,
                guard,
                meter,
                statistics,
                proof);
        noMatches = context.newTally();
        search = new ScheduledSearch(context);
        Settler scout = Scout.offer(context);
        Settler last = CountingPlanner.around(StructureCheck.around(search, context), context);
        settlers = scout == null ? new Settler[] {last} : new Settler[] {scout, last};
    }

    /** Whether other solvers can take part in a graph. */
    public boolean takesHelp() {
        return search.takesHelp();
    }

    /** As {@link Settler#agenda}. Those threads are better used there than in a team of solvers. */
    public @Nullable Agenda agenda() {
        return current == NONE ? null : settlers[current].agenda();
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
        current = settlers.length - 1;
        settlers[current] = search;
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
        current = NONE;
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
        Settler.Outcome outcome = current == NONE ? passOn(pauseAt) : settlers[current].advance(pauseAt);
        while (outcome == Settler.Outcome.GAVE_UP) {
            outcome = passOn(pauseAt);
        }
        exhausted = outcome == Settler.Outcome.EXHAUSTED;
        return exhausted ? Step.EXHAUSTED : outcome == Settler.Outcome.MATCH ? Step.MATCH : Step.PAUSED;
    }

    /** Offers the graph to the next settler. To decline is to give up at once. */
    private Settler.Outcome passOn(long pauseAt) {
        Settler next = settlers[++current];
        return next.start() ? next.advance(pauseAt) : Settler.Outcome.GAVE_UP;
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
        Tally tally = current == NONE ? null : settlers[current].tally();
        return tally == null ? noMatches : tally;
    }

    public long work() {
        return meter.work();
    }

    /** Totals over all graphs so far. */
    public Statistics statistics() {
        return statistics;
    }
}

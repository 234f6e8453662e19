package dev.neo4jsip.scan;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.GraphVersion;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.graph.LayeredGraph;
import dev.neo4jsip.graph.edit.Versions;
import dev.neo4jsip.pattern.Parallel;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.scan.parallel.ChunkRunner;
import dev.neo4jsip.scan.parallel.GraphSelection;
import dev.neo4jsip.scan.parallel.GraphTask;
import dev.neo4jsip.scan.parallel.ScanJob;
import dev.neo4jsip.scan.task.Searches;
import dev.neo4jsip.scan.task.SolverJob;
import dev.neo4jsip.scan.team.Collector;
import dev.neo4jsip.scan.walk.Engines;
import dev.neo4jsip.scan.walk.SolverModels;
import dev.neo4jsip.scan.walk.WalkSettings;
import dev.neo4jsip.scan.walk.Walks;
import dev.neo4jsip.solver.Goal;
import dev.neo4jsip.solver.engine.Solver;
import dev.neo4jsip.solver.model.Model;
import dev.neo4jsip.solver.reduction.Reduction;
import dev.neo4jsip.solver.walk.Request;
import dev.neo4jsip.solver.walk.moves.Counter;
import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One pattern against every graph of a set.
 *
 * <pre>{@code
 * Scan scan = new Scan(graphs, PatternText.parse("(:O)--(:C)--(:O)"), new Options());
 * try (Cursor<Hit> hits = scan.search()) {
 *     hits.stream().forEach(hit -> System.out.println(graphs.key(hit.graph())));
 * }
 * }</pre>
 *
 * Results come in graph order, within a graph by {@link Pattern#expansions expansion}, and are the same at any concurrency. A graph that lacks the pattern's labels costs a few
 * nanoseconds; the worst case is exponential in the pattern.
 */
public final class Scan {
    private static final int LARGEST_BATCH = 1024;
    private static final int WALKED_BATCH = 256;
    private static final int ELEMENTS_PER_BATCH = 1 << 15;

    private final Options options;
    private final Guard guard;
    private final GraphVersion graphs;
    private final Pattern pattern;
    private final WalkSettings settings;
    // Null until the solver is needed.
    private @Nullable Searches searches;

    public Scan(GraphSet graphs, Pattern pattern, Options options) {
        this(graphs, pattern, options, Guard.NONE);
    }

    /**
     * {@code guard} is polled on the thread that reads the results, and only there.
     *
     * @throws TimedOutException if the deadline passes while the pattern is compiled
     */
    public Scan(GraphSet graphs, Pattern pattern, Options options, Guard guard) {
        this(GraphVersion.of(graphs), pattern, options, guard);
    }

    /**
     * Internal; not a stable part of the interface. Results have the version's graph numbers, and a match's elements are
     * numbered in {@link GraphVersion#layerOf} its graph. Each layer is planned from its own statistics, so the order of
     * one graph's matches may differ from that in the merged version.
     */
    public Scan(GraphVersion graphs, Pattern pattern, Options options, Guard guard) {
        this.options = options.copy();
        this.guard = guard;
        this.pattern = pattern;
        options.requireSuitable(pattern);
        boolean readsChanges = graphs.changes() != null && Engines.walksAlone(pattern, options.walkSettings());
        settings = readsChanges ? options.walkSettings().onlyWalked() : options.walkSettings();
        this.graphs = graphs.changes() == null || readsChanges
                ? graphs
                : Versions.merged(graphs, guard.and(options.deadline));
        if (!isWalked(Parallel.ONE)) {
            searches();
        }
    }

    private Searches searches() {
        if (searches == null) {
            searches = new Searches(graphs, pattern, settings.rules(), guard.and(options.deadline));
        }
        return searches;
    }

    private boolean isWalked(Parallel parallel) {
        return Engines.walks(pattern, settings.with(parallel), graphs.sets());
    }

    private Walks walks(Parallel parallel, Request.Need need) {
        return new Walks(graphs, pattern, settings.with(parallel), need, guard.and(options.deadline));
    }

    private GraphSelection possibleGraphs(Walks walks) {
        return GraphSelection.of(walks.possibleGraphs(), graphs, options.graphs);
    }

    /** Every match. Reading throws {@link TimedOutException} once the deadline has passed. */
    public Cursor<Match> matches() {
        if (options.graphTimeoutNanos != Options.NONE) {
            throw new IllegalArgumentException(
                    "A time-out for each graph does not apply to matches, which could not show that one was cut off");
        }
        if (isWalked(options.parallel)) {
            return new ScanCursor<>(
                    walkedMatches(false), options.limitPerGraph == 0 ? 0 : options.limit, match -> true);
        }
        Pattern longest = pattern.expansions().get(pattern.expansions().size() - 1);
        int elements = longest.nodes().size() + longest.relationships().size();
        ScanJob<Match> matches = scanJob(
                possibleGraphs(),
                options.failingAtDeadline(),
                Math.max(1, Math.min(LARGEST_BATCH, ELEMENTS_PER_BATCH / elements)),
                tasks(
                        options.limit == 1 ? Goal.DECIDE : Goal.ENUMERATE,
                        runner -> new MatchCollector(options.mostPerGraph())));
        return new ScanCursor<>(matches, options.limitPerGraph == 0 ? 0 : options.limit, match -> true);
    }

    /** Internal. The same as {@link #matches}, by the ids of their elements. */
    public Cursor<StoredMatch> storedMatches() {
        List<LayeredGraph> layers = graphs.layeredGraphs();
        return matches()
                .map(match -> StoredMatch.of(
                        match,
                        graphs.key(match.graph()),
                        layers.get(graphs.sets().indexOf(graphs.layerOf(match.graph())))));
    }

    /** The matches of one graph that is walked, the shortest first and otherwise in any order, with {@link WalkLister#END_OF_A_LENGTH} between some. */
    Cursor<Match> matchesByLength() {
        return new ScanCursor<>(walkedMatches(true));
    }

    private ScanJob<Match> walkedMatches(boolean isSortedLater) {
        Walks walks = walks(
                options.parallel,
                new Request.Need(Request.Listed.EVERYTHING, Set.of(), Counter.EXACTLY, !isSortedLater));
        boolean mayShare = options.limitPerGraph == Options.NONE && !WalkLister.hasSeveralLengths(pattern);
        return walks.job(
                possibleGraphs(walks),
                options.threads(),
                mayShare,
                options.failingAtDeadline(),
                guard,
                WALKED_BATCH,
                () -> new WalkLister(pattern, options, walks.goesByExpansion(), isSortedLater));
    }

    /** The graphs with a match, and those that ran out of their own time. Throws as {@link #matches} does. */
    public Cursor<Hit> search() {
        ScanJob<Hit> hits = isWalked(Parallel.ONE)
                ? walkedHits()
                : scanJob(
                        possibleGraphs(),
                        options.failingAtDeadline(),
                        LARGEST_BATCH,
                        tasks(Goal.DECIDE, runner -> new HitCollector()));
        long limit = options.limitPerGraph == 0 ? 0 : options.limit;
        return new ScanCursor<>(hits, limit, hit -> hit.status() == Hit.Status.FOUND);
    }

    private ScanJob<Hit> walkedHits() {
        Walks walks = walks(Parallel.EACH, Request.Need.count(1));
        return walks.job(
                possibleGraphs(walks),
                options.threads(),
                false,
                options.failingAtDeadline(),
                guard,
                LARGEST_BATCH,
                HitCollector::new);
    }

    /** The number of matches in all graphs together. */
    public Count count() {
        long startedAt = System.nanoTime();
        BigInteger matches = BigInteger.ZERO;
        boolean complete = options.limit > 0;
        long nodes = 0;
        long failures = 0;
        try (Cursor<Count> counts = counts(false)) {
            for (Count count = counts.next(); count != null; count = counts.next()) {
                matches = matches.add(count.matches());
                complete &= count.complete();
                nodes += count.searchNodes();
                failures += count.failures();
            }
        }
        return new Count(Count.ALL_GRAPHS, matches, complete, nodes, failures, System.nanoTime() - startedAt);
    }

    /** A count for each graph, also where it is 0. Ends with the graph in which the limit is reached. */
    public Cursor<Count> countPerGraph() {
        return counts(true);
    }

    private Cursor<Count> counts(boolean everyGraph) {
        Parallel parallel = options.parallel == Parallel.EACH ? Parallel.EACH : Parallel.ONE;
        Cursor<Count> counts = new ScanCursor<>(
                isWalked(parallel)
                        ? walkedCounts(parallel, everyGraph)
                        : scanJob(
                                everyGraph ? GraphSelection.of(graphs, options.graphs) : possibleGraphs(),
                                options.cuttingOffAtDeadline(),
                                LARGEST_BATCH,
                                tasks(Goal.COUNT, runner -> new CountCollector(options.mostPerGraph(), everyGraph))));
        return options.limit == Options.NONE ? counts : new CappedCounts(counts, options.limit);
    }

    private ScanJob<Count> walkedCounts(Parallel parallel, boolean everyGraph) {
        long limit = options.mostPerGraph();
        // A weight of 1 would let a match come twice.
        Walks walks = walks(parallel, Request.Need.count(Math.max(2, limit)));
        return walks.job(
                everyGraph ? GraphSelection.of(graphs, options.graphs) : possibleGraphs(walks),
                options.threads(),
                !everyGraph && limit == Options.NONE && !options.timesGraphs(),
                options.cuttingOffAtDeadline(),
                guard,
                LARGEST_BATCH,
                () -> new WalkCounter(limit, everyGraph));
    }

    /** What a search would face, found by the filters alone. Throws {@link TimedOutException} at the deadline. */
    public Explanation explain() {
        if (!graphs.isMerged()) {
            throw new IllegalStateException("Only a merged version can be explained");
        }
        if (settings.containing() != null) {
            throw new IllegalArgumentException("An explanation does not take elements to contain");
        }
        Pattern relaxed = Objects.requireNonNullElse(pattern.relaxed(), pattern);
        return Explainer.explain(
                relaxed,
                (fixed, own) -> SolverModels.of(graphs.layers().get(0), fixed, settings.rules(), own),
                GraphSelection.of(graphs, options.graphs),
                guard.and(options.deadline));
    }

    private <T> Function<ChunkRunner<T>, GraphTask<T>> tasks(Goal goal, Function<Guard, Collector<T>> collectors) {
        return searches()
                .tasks((model, planning) -> job(model, goal, planning), collectors, guard.and(options.deadline));
    }

    /** Past the deadline nothing is searched, so a count can do without its shortcuts and still say that it is incomplete. */
    private SolverJob job(Model model, Goal goal, Guard planning) {
        Reduction reduction;
        try {
            reduction = goal.reduce(model, options.mostPerGraph(), planning);
        } catch (TimedOutException late) {
            reduction = Reduction.none(model);
        }
        Solver.Settings settings =
                new Solver.Settings(goal, options.algorithm, options.seed, Options.NONE, options.tuning);
        return new SolverJob(model, reduction, settings, options.threads());
    }

    private GraphSelection possibleGraphs() {
        return GraphSelection.of(searches().possibleGraphs(), graphs, options.graphs);
    }

    private <T> ScanJob<T> scanJob(
            GraphSelection selection,
            ScanJob.TimeLimits time,
            int batch,
            Function<ChunkRunner<T>, GraphTask<T>> tasks) {
        return new ScanJob<>(selection, options.threads(), time, guard, batch, tasks);
    }
}

package dev.neo4jsip.scan;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.GraphVersion;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.scan.parallel.ChunkRunner;
import dev.neo4jsip.scan.parallel.GraphSelection;
import dev.neo4jsip.scan.parallel.GraphTask;
import dev.neo4jsip.scan.parallel.LayeredTask;
import dev.neo4jsip.scan.parallel.ScanJob;
import dev.neo4jsip.scan.task.CountTask;
import dev.neo4jsip.scan.task.Explainer;
import dev.neo4jsip.scan.task.MatchTask;
import dev.neo4jsip.scan.task.SearchTask;
import dev.neo4jsip.scan.task.SolverJob;
import dev.neo4jsip.solver.Goal;
import dev.neo4jsip.solver.engine.Solver;
import dev.neo4jsip.solver.model.Model;
import dev.neo4jsip.solver.reduction.Reduction;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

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
    private static final int ELEMENTS_PER_BATCH = 1 << 15;

    private final Options options;
    private final Guard guard;
    private final GraphVersion graphs;
    private final Pattern pattern;
    // Of the first expansion, one for each layer.
    private final List<Model> models = new ArrayList<>(2);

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
        this.graphs = graphs;
        this.options = options.copy();
        this.guard = guard;
        this.pattern = pattern;
        options.requireSuitable(pattern);
        for (GraphSet layer : graphs.layers()) {
            models.add(new Model(layer, pattern.expansions().get(0), options.rules(), guard.and(options.deadline)));
        }
    }

    /** Every match. Reading throws {@link TimedOutException} once the deadline has passed. */
    public Cursor<Match> matches() {
        if (options.graphTimeoutNanos != Options.NONE) {
            throw new IllegalArgumentException(
                    "A time-out for each graph does not apply to matches, which could not show that one was cut off");
        }
        Pattern longest = pattern.expansions().get(pattern.expansions().size() - 1);
        int elements = longest.nodes().size() + longest.relationships().size();
        ScanJob<Match> matches = scanJob(
                possibleGraphs(),
                options.failingAtDeadline(),
                Math.max(1, Math.min(LARGEST_BATCH, ELEMENTS_PER_BATCH / elements)),
                tasks(
                        options.limit == 1 ? Goal.DECIDE : Goal.ENUMERATE,
                        (job, runner) -> new MatchTask<>(job, runner, Match::new),
                        () -> new GraphTotal.OfMatches(options.mostPerGraph())));
        return new ScanCursor<>(matches, options.limitPerGraph == 0 ? 0 : options.limit, match -> true);
    }

    /** The graphs with a match, and those that ran out of their own time. Throws as {@link #matches} does. */
    public Cursor<Hit> search() {
        ScanJob<Hit> hits = scanJob(
                possibleGraphs(),
                options.failingAtDeadline(),
                LARGEST_BATCH,
                tasks(Goal.DECIDE, (job, runner) -> new SearchTask<>(job, runner, Scan::hit), GraphTotal.OfHits::new));
        long limit = options.limitPerGraph == 0 ? 0 : options.limit;
        return new ScanCursor<>(hits, limit, hit -> hit.status() == Hit.Status.FOUND);
    }

    private static Hit hit(int graph, boolean found) {
        return new Hit(graph, found ? Hit.Status.FOUND : Hit.Status.UNKNOWN);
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
        Cursor<Count> counts = new ScanCursor<>(scanJob(
                everyGraph ? GraphSelection.of(graphs, options.graphs) : possibleGraphs(),
                options.cuttingOffAtDeadline(),
                LARGEST_BATCH,
                tasks(
                        Goal.COUNT,
                        (job, runner) -> new CountTask<>(job, runner, everyGraph, Count::new),
                        () -> new GraphTotal.OfCounts(options.mostPerGraph(), everyGraph))));
        return options.limit == Options.NONE ? counts : new CappedCounts(counts, options.limit);
    }

    /** What a search would face, found by the filters alone. Throws {@link TimedOutException} at the deadline. */
    public Explanation explain() {
        if (models.size() > 1) {
            throw new IllegalStateException("Only a merged version can be explained");
        }
        return Explainer.explain(
                pattern,
                (fixed, own) -> modelOf(fixed, models.get(0), own),
                GraphSelection.of(graphs, options.graphs),
                guard.and(options.deadline),
                Explanation::new);
    }

    private <T> Function<ChunkRunner<T>, GraphTask<T>> tasks(
            Goal goal, BiFunction<SolverJob, ChunkRunner<T>, GraphTask<T>> task, Supplier<GraphTotal<T>> totals) {
        Function<ChunkRunner<T>, GraphTask<T>> base = tasksOn(models.get(0), goal, task, totals);
        if (models.size() == 1) {
            return base;
        }
        Function<ChunkRunner<T>, GraphTask<T>> overlay = tasksOn(models.get(1), goal, task, totals);
        return runner -> new LayeredTask<>(graphs, base.apply(runner), overlay.apply(runner));
    }

    private <T> Function<ChunkRunner<T>, GraphTask<T>> tasksOn(
            Model first,
            Goal goal,
            BiFunction<SolverJob, ChunkRunner<T>, GraphTask<T>> task,
            Supplier<GraphTotal<T>> totals) {
        if (pattern.isFixed()) {
            SolverJob only = job(first, goal, guard.and(options.deadline));
            return runner -> task.apply(only, runner);
        }
        ExpansionJobs jobs = new ExpansionJobs(
                pattern, options.rules(), first.graphs, (fixed, own) -> job(modelOf(fixed, first, own), goal, own));
        return runner -> new ExpansionsTask<>(graphs, jobs, runner, job -> task.apply(job, runner), totals.get());
    }

    private Model modelOf(Pattern fixed, Model first, Guard compiling) {
        return fixed.equals(first.pattern) ? first : new Model(first.graphs, fixed, options.rules(), compiling);
    }

    /** Past the deadline nothing is searched, so a count can do without its shortcuts and still say that it is incomplete. */
    private SolverJob job(Model model, Goal goal, Guard planning) {
        Reduction reduction;
        try {
            reduction = goal.reduce(model, options.mostPerGraph(), planning);
        } catch (TimedOutException late) {
            reduction = Reduction.none(model);
        }
        long limit = options.mostPerGraph();
        Solver.Settings settings = new Solver.Settings(goal, options.algorithm, options.seed, limit, options.tuning);
        return new SolverJob(graphs, model, reduction, settings, limit, options.threads());
    }

    private GraphSelection possibleGraphs() {
        List<int[]> byLayer = new ArrayList<>(2);
        for (Model model : models) {
            byLayer.add(possibleGraphs(model));
        }
        return GraphSelection.of(graphs.graphsAmong(byLayer), graphs, options.graphs);
    }

    private int[] possibleGraphs(Model model) {
        for (int[] vertices : model.bound) {
            if (vertices != null) {
                return GraphSelection.graphsHaving(vertices, model.graphs);
            }
        }
        return pattern.isFixed()
                ? model.graphsWithEnoughLabels()
                : IntStream.range(0, model.graphs.graphCount()).toArray();
    }

    private <T> ScanJob<T> scanJob(
            GraphSelection selection,
            ScanJob.TimeLimits time,
            int batch,
            Function<ChunkRunner<T>, GraphTask<T>> tasks) {
        return new ScanJob<>(selection, options.threads(), time, guard, batch, tasks);
    }
}

package dev.neo4jsip.scan;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.scan.Plan.OnDeadline;
import dev.neo4jsip.scan.SolverTask.Job;
import dev.neo4jsip.solver.Goal;
import dev.neo4jsip.solver.model.Model;
import dev.neo4jsip.solver.model.Reduction;
import java.math.BigInteger;
import java.util.function.Function;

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
 * Results come in graph order, and are the same at any concurrency. A graph that lacks the pattern's labels costs a few
 * nanoseconds; the worst case is exponential in the pattern.
 */
public final class Scan {
    private static final int LARGEST_BATCH = 1024;
    private static final int ELEMENTS_PER_BATCH = 1 << 15;

    private final Options options;
    private final Guard guard;
    private final Model model;

    public Scan(GraphSet graphs, Pattern pattern, Options options) {
        this(graphs, pattern, options, Guard.NONE);
    }

    /**
     * {@code guard} is polled on the thread that reads the results, and only there.
     *
     * @throws TimedOutException if the deadline passes while the pattern is compiled
     */
    public Scan(GraphSet graphs, Pattern pattern, Options options, Guard guard) {
        this.options = options.copy();
        this.guard = guard;
        options.algorithm.requireSuitable(options.induced, options.injectivity);
        model = new Model(graphs, pattern, options.rules(), guard.and(options.deadline));
    }

    /** Every match. Reading throws {@link TimedOutException} once the deadline has passed. */
    public Cursor<Match> matches() {
        if (options.graphTimeoutNanos != Options.NONE) {
            throw new IllegalArgumentException(
                    "A time-out for each graph does not apply to matches, which could not show that one was cut off");
        }
        Job job = job(options.limit == 1 ? Goal.DECIDE : Goal.ENUMERATE);
        int elements = model.shape.size + model.pattern.relationships().size();
        Cursor<Match> matches = run(
                possibleGraphs(),
                OnDeadline.FAIL,
                Math.max(1, Math.min(LARGEST_BATCH, ELEMENTS_PER_BATCH / elements)),
                lane -> new MatchTask(job, lane));
        return new LimitedCursor<>(matches, options.limitPerGraph == 0 ? 0 : options.limit, match -> true);
    }

    /** The graphs with a match, and those that ran out of their own time. Throws as {@link #matches} does. */
    public Cursor<Hit> search() {
        Job job = job(Goal.DECIDE);
        Cursor<Hit> hits = run(possibleGraphs(), OnDeadline.FAIL, LARGEST_BATCH, lane -> new SearchTask(job, lane));
        long limit = options.limitPerGraph == 0 ? 0 : options.limit;
        return new LimitedCursor<>(hits, limit, hit -> hit.status() == Hit.Status.FOUND);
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
        Job job = job(Goal.COUNT);
        Cursor<Count> counts = run(
                everyGraph ? Selection.of(model.graphs, options) : possibleGraphs(),
                OnDeadline.CUT_OFF_THE_REST,
                LARGEST_BATCH,
                lane -> new CountTask(job, lane, everyGraph));
        return options.limit == Options.NONE ? counts : new CappedCounts(counts, options.limit);
    }

    /** What a search would face, found by the filters alone. Throws {@link TimedOutException} at the deadline. */
    public Explanation explain() {
        return Explainer.explain(model, Selection.of(model.graphs, options), guard.and(options.deadline));
    }

    /** Past the deadline nothing is searched, so a count can do without its shortcuts and still say that it is incomplete. */
    private Job job(Goal goal) {
        try {
            return new Job(model, options, goal, goal.reduce(model, guard.and(options.deadline)));
        } catch (TimedOutException late) {
            return new Job(model, options, goal, Reduction.none(model));
        }
    }

    private Selection possibleGraphs() {
        for (int[] vertices : model.bound) {
            if (vertices != null) {
                return Selection.having(vertices, model.graphs, options);
            }
        }
        return Selection.of(model.graphsWithEnoughLabels(), model.graphs, options);
    }

    private <T> Cursor<T> run(
            Selection graphs, OnDeadline onDeadline, int batch, Function<Lane<T>, GraphTask<T>> tasks) {
        return new OrderedScan<>(new Plan<>(graphs, options, onDeadline, guard, batch, tasks));
    }
}

package dev.neo4jsip.census;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.GraphVersion;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.pattern.Parallel;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.PatternException;
import dev.neo4jsip.pattern.Subquery;
import dev.neo4jsip.scan.Cursor;
import dev.neo4jsip.scan.Options;
import dev.neo4jsip.scan.TaskScan;
import dev.neo4jsip.scan.TimedOutException;
import dev.neo4jsip.scan.task.Searches;
import dev.neo4jsip.scan.task.SolverJob;
import dev.neo4jsip.scan.walk.Engines;
import dev.neo4jsip.scan.walk.SolverModels;
import dev.neo4jsip.scan.walk.WalkSettings;
import dev.neo4jsip.scan.walk.Walks;
import dev.neo4jsip.solver.Goal;
import dev.neo4jsip.solver.engine.Solver;
import dev.neo4jsip.solver.model.Model;
import dev.neo4jsip.solver.reduction.Reduction;
import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * For each vertex, the number of a pattern's matches that contain it, or that have it as one node; or the same for each
 * relationship. With {@code unique}, a family of
 * symmetric matches counts if any of them does.
 */
public final class VertexCounts {
    /** The vertex of a result that only says that its graph was cut off before anything was found. */
    public static final int NO_VERTEX = -1;

    /** {@code count} is a lower bound unless it is {@code complete}. The vertex is a relationship if the variable is one. */
    public record OfVertex(int graph, int vertex, BigInteger count, boolean complete) {}

    private final Pattern pattern;
    private final @Nullable String variable;
    private final Options options;
    // The variable in the pattern's body.
    private final @Nullable String element;

    /** {@code variable} names a node or a relationship of the pattern, or is null. Of the options, the limits do not apply. */
    public VertexCounts(Pattern pattern, @Nullable String variable, Options options) {
        this.pattern = pattern;
        this.variable = variable;
        this.options = options.copy();
        options.requireSuitable(pattern);
        element = variable == null ? null : pattern.body().variableOf(variable);
        if (countsRelationships()) {
            Engines.requireWalkable(pattern.body(), options.injectivity());
        } else if (!pattern.isOpen()
                && !Engines.walks(pattern, settings(), List.of())
                && options.parallel() != Parallel.EACH) {
            pattern.expansions().forEach(this::nodesIn);
        } else if (variable != null && (element == null || pattern.body().isInAList(element))) {
            throw unsuitable();
        }
        if (variable != null
                && options.rules().unique()
                && (countsRelationships() || Engines.needsWalk(pattern, settings()))
                && (!pattern.isFixed() || pattern.body().isInAList(Objects.requireNonNull(element)))) {
            throw new PatternException(
                    "With 'unique', a 'variable' that is a relationship, or that goes with 'parallel' or 'containing', needs a pattern of fixed length and cannot be a list");
        }
    }

    public boolean countsRelationships() {
        return element != null && Subquery.Sort.of(element) == Subquery.Sort.RELATIONSHIP;
    }

    private boolean isWalked(List<GraphSet> graphs) {
        return Engines.walks(pattern, settings(), graphs);
    }

    private WalkSettings settings() {
        return options.walkSettings().with(options.parallel() == Parallel.EACH ? Parallel.EACH : Parallel.ONE);
    }

    /** The vertices that are in some match, by graph. */
    public Cursor<OfVertex> of(GraphSet graphs, Guard guard) {
        if (countsRelationships() || isWalked(List.of(graphs))) {
            // Of each family, this many matches give the variable any one element that it can be.
            boolean divides = variable != null && options.rules().unique();
            BigInteger alike = divides
                    ? SolverModels.automorphismsFixing(
                            Objects.requireNonNull(variable), pattern, options.rules(), guard)
                    : BigInteger.ONE;
            Walks walks = new Walks(
                    GraphVersion.of(graphs),
                    pattern,
                    divides
                            ? options.copy()
                                    .unique(false)
                                    .walkSettings()
                                    .with(settings().parallel())
                            : settings(),
                    ElementCounter.needFor(pattern.body(), element, options.parallel()),
                    guard.and(options.deadline()));
            return TaskScan.run(
                            guard,
                            own -> walks.job(
                                    options.select(graphs),
                                    options.threads(),
                                    false,
                                    options.cuttingOffAtDeadline(),
                                    own,
                                    TaskScan.BATCH,
                                    () -> new ElementCounter(pattern.body(), element, options.parallel())))
                    .map(count -> new OfVertex(
                            count.graph(), count.vertex(), count.count().divide(alike), count.complete()));
        }
        Searches searches = new Searches(GraphVersion.of(graphs), pattern, options.rules(), guard);
        return TaskScan.cuttingOffAtDeadline(
                options.select(graphs),
                options,
                guard,
                searches.tasks(
                        this::job,
                        own -> new VertexCollector(graphs, variable == null, own),
                        guard.and(options.deadline())));
    }

    private SolverJob job(Model model, Guard guard) {
        List<Integer> nodes = nodesIn(model.pattern);
        Reduction reduction;
        try {
            reduction = variable == null
                    ? Reduction.forListing(model, guard)
                    : Reduction.ofEveryMatchAt(model, nodes.get(0), guard);
        } catch (TimedOutException late) {
            // Nothing will be searched.
            reduction = Reduction.none(model);
        }
        Solver.Settings settings = new Solver.Settings(
                Goal.ENUMERATE, options.algorithm(), options.seed(), Options.NONE, options.tuning(), nodes);
        return new SolverJob(model, reduction, settings, options.threads());
    }

    /** The nodes whose images are counted. */
    private List<Integer> nodesIn(Pattern fixed) {
        try {
            return variable == null
                    ? IntStream.range(0, fixed.nodes().size()).boxed().toList()
                    : List.of(fixed.nodeToBind(variable));
        } catch (PatternException e) {
            throw unsuitable();
        }
    }

    private PatternException unsuitable() {
        return new PatternException(
                "'variable' must name a single node of the pattern, or a relationship, but is '" + variable + "'");
    }
}

package dev.neo4jsip.scan;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.pattern.Injectivity;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.PatternException;
import dev.neo4jsip.pattern.Variable;
import dev.neo4jsip.scan.parallel.GraphSelection;
import dev.neo4jsip.scan.parallel.ScanJob;
import dev.neo4jsip.scan.task.CommonSubgraphTask;
import dev.neo4jsip.scan.task.Leaderboard;
import dev.neo4jsip.scan.task.PartialMapping;
import dev.neo4jsip.solver.common.CommonAlgorithm;
import dev.neo4jsip.solver.common.CommonSubgraphSearch;
import dev.neo4jsip.solver.common.MarkedTriangles;
import dev.neo4jsip.solver.common.PatternSide;
import dev.neo4jsip.solver.model.Model;
import dev.neo4jsip.solver.model.Rules;
import dev.neo4jsip.solver.model.Target;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The maximum common induced subgraph of one pattern with each graph of a set.
 *
 * <pre>{@code
 * SimilarityScan scan = new SimilarityScan(graphs, pattern, new Options(), true, CommonAlgorithm.AUTO, Guard.NONE);
 * scan.closest(10, 1).forEach(found -> System.out.println(graphs.key(found.graph()) + " " + found.similarity()));
 * }</pre>
 *
 * Of the options, only the graphs, the time-outs and the concurrency apply. The problem is much harder than matching: beyond
 * a few dozen unlabelled nodes, expect to need a time-out.
 */
public final class SimilarityScan {
    private static final int BATCH = 256;

    private final Model model;
    private final PatternSide pattern;
    private final Options options;
    private final boolean connected;
    private final CommonAlgorithm algorithm;
    private final Guard guard;

    /** Throws {@link TimedOutException} if the deadline passes while the pattern is compiled. */
    public SimilarityScan(
            GraphSet graphs,
            Pattern pattern,
            Options options,
            boolean connected,
            CommonAlgorithm algorithm,
            Guard guard) {
        this(graphs, pattern, MarkedTriangles.NONE, options, connected, algorithm, guard);
    }

    /** Internal. Among the mappings that respect some marked triangles. */
    public SimilarityScan(
            GraphSet graphs,
            Pattern pattern,
            MarkedTriangles triangles,
            Options options,
            boolean connected,
            CommonAlgorithm algorithm,
            Guard guard) {
        requireSuitable(pattern);
        this.options = options.copy();
        this.connected = connected;
        this.algorithm = algorithm;
        this.guard = guard;
        model = new Model(graphs, pattern, new Rules(true, Injectivity.INJECTIVE), guard.and(options.deadline));
        this.pattern = new PatternSide(model, triangles, guard.and(options.deadline));
    }

    /** Refuses a pattern that has no one size, or a variable of which only a part might be kept. */
    public static void requireSuitable(Pattern pattern) {
        if (!pattern.isFixed()) {
            throw new PatternException(
                    "A common subgraph needs a pattern of one size, but this has a variable-length or quantified path, a path mode or an optional part");
        }
        for (Variable variable : pattern.writtenVariables()) {
            if (pattern.findNode(variable.name()) < 0 && pattern.findRelationship(variable.name()) < 0) {
                throw new PatternException("A common subgraph cannot show '" + variable.name()
                        + "', which is a path, a list or a node's second name; leave that variable out");
            }
        }
    }

    /** In graph order: those with at least {@code minSize} nodes in common, and those that were cut off and might have. */
    public Cursor<CommonSubgraph> all(int minSize) {
        return run(options.select(model.graphs), minSize, null).map(CommonSubgraph::new);
    }

    /**
     * The most similar graphs, best first. The best so far bound each next graph, so most end before any search. If a graph
     * that might have won a place was cut off, no result is marked optimal, and there is at least one.
     */
    public List<CommonSubgraph> closest(long count, int minSize) {
        return closest(count, minSize, 0);
    }

    /**
     * As {@link #closest(long, int)}, among the graphs whose similarity is above {@code bar}. With it, a collection that
     * comes in parts is bounded by the parts before.
     */
    public List<CommonSubgraph> closest(long count, int minSize, double bar) {
        if (!(bar >= 0 && bar <= 1)) {
            throw new IllegalArgumentException("The bar is a similarity from 0 to 1, but is " + bar);
        }

        if (count < 1 || minSize < 1) {
            throw new IllegalArgumentException("The count and the least size must be at least 1");
        }
        Leaderboard leaders = new Leaderboard(count, bar);
        PartialMapping cutOff = null;
        try (Cursor<PartialMapping> unfinished = run(mostPromisingFirst(), minSize, leaders)) {
            for (PartialMapping next = unfinished.next(); next != null; next = unfinished.next()) {
                cutOff = cutOff == null ? next : cutOff;
            }
        }
        List<CommonSubgraph> ranking = new ArrayList<>();
        for (PartialMapping leader : leaders.ranking()) {
            ranking.add(new CommonSubgraph(cutOff != null ? leader.unproven() : repeatable(leader)));
        }
        return ranking.isEmpty() && cutOff != null ? List.of(new CommonSubgraph(cutOff)) : ranking;
    }

    private GraphSelection mostPromisingFirst() {
        Target target = new Target(model);
        return options.select(model.graphs).sortedBy(graph -> {
            target.openAnySize(graph);
            double size = target.mostNodesPlaced();
            return -size / (model.shape.size + target.end() - target.first() - size);
        });
    }

    /** Which of several equal mappings a worker found depended on the others' progress, so it is found again alone. */
    private PartialMapping repeatable(PartialMapping leader) {
        if (model.graphs.graphCount() == 1) {
            return leader;
        }
        CommonSubgraphSearch search =
                new CommonSubgraphSearch(pattern, algorithm, connected, guard.and(options.deadline));
        search.start(leader.graph);
        search.stopAt(leader.size);
        try {
            search.advance(leader.size - 1, Long.MAX_VALUE);
            return new PartialMapping(model, leader.graph, search.bestImage().clone(), true);
        } catch (TimedOutException late) {
            return leader;
        }
    }

    private Cursor<PartialMapping> run(GraphSelection graphs, int minSize, @Nullable Leaderboard leaders) {
        return new ScanCursor<>(new ScanJob<>(
                graphs,
                options.threads(),
                options.cuttingOffAtDeadline(),
                guard,
                BATCH,
                runner -> new CommonSubgraphTask(
                        model, new CommonSubgraphSearch(pattern, algorithm, connected, runner), minSize, leaders)));
    }
}

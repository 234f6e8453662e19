package dev.neo4jsip.solver.schedule;

import dev.neo4jsip.solver.Tuning;
import dev.neo4jsip.solver.model.Model;
import dev.neo4jsip.solver.model.Shape;
import dev.neo4jsip.solver.model.Target;
import dev.neo4jsip.solver.search.Search;
import dev.neo4jsip.solver.strategy.Strategy;
import dev.neo4jsip.solver.strategy.Strategy.Inference;
import dev.neo4jsip.solver.strategy.Strategy.NodeOrder;
import dev.neo4jsip.solver.strategy.Strategy.ValueOrder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Two lazy runs, before and after the candidates are filtered, each for about what the next stage costs to set up. Then a
 * {@link Portfolio} of PathLAD+, Glasgow's reasoning and light restarts, with shares that suit the kind of graph.
 */
public final class AutoSchedule implements Schedule {
    // With few nodes strong propagation prunes little, and on a large graph each of its steps is dear.
    private static final int SMALL_PATTERN = 8;
    private static final int TINY_PATTERN = 6;
    public static final int LARGE_GRAPH = 20_000;
    // On a long, thin pattern, bitsets keep a copy of nearly every domain at every depth. The lazy space keeps none.
    private static final long MOST_HELD_WORDS = 1 << 23;
    // However low the budgets, a small pattern stays in the bitsets.
    private static final long FEWEST_HELD_WORDS = 1 << 12;
    // On a large graph the strong filters cost about this many times the candidate filter, and cannot be paused.
    private static final int BITSET_SET_UP = 500;
    private static final int LAZY_MEMBER = 2;

    // Rivals are better at finding a match. Once this much of the tree is closed, the rest is better divided.
    private static final double CLOSED_BEFORE_DIVIDING = 0.1;

    private static final Strategy LIGHT = new Strategy(Inference.FORWARD, NodeOrder.CROWDED, ValueOrder.BIASED, false);
    private static final Strategy LEARNING =
            new Strategy(Inference.GLASGOW, NodeOrder.WEIGHTED, ValueOrder.RANDOM, false);
    private static final Strategy SHUFFLED = new Strategy(Inference.LAZY, NodeOrder.WEIGHTED, ValueOrder.RANDOM, false);

    private static final Strategy PACKING = new Strategy(Inference.LAD, NodeOrder.WEIGHTED, ValueOrder.THRIFTY, false);

    /** The shares of LIGHT, LEARNING, SHUFFLED, Glasgow, PACKING and PathLAD+. */
    private enum Kind {
        /** Dense and roomy, so that paths and counting rarely prune and speed is all. */
        LOOSE(0.9, 0.02, 0.01, 0.02, 0.02, 0.03),
        TIGHT(0.08, 0.2, 0.05, 0.07, 0.35, 0.25),
        LARGE(0.05, 0.05, 0.7, 0.05, 0.05, 0.1);

        @SuppressWarnings("ImmutableEnumChecker") // Never written to.
        final double[] shares;

        Kind(double... shares) {
            this.shares = shares;
        }
    }

    private final Model model;
    private final Target target;
    private final Search search;
    private final Tuning tuning;
    private @Nullable Portfolio portfolio;
    private int runs;
    private long budget;

    public AutoSchedule(Model model, Target target, Search search, Tuning tuning) {
        this.model = model;
        this.target = target;
        this.tuning = tuning;
        this.search = search;
        search.limitHeldWords(Math.max(FEWEST_HELD_WORDS, tuning.scaled(MOST_HELD_WORDS)));
    }

    /** Made on first use, since the lazy runs settle most queries. */
    private Portfolio portfolio() {
        if (portfolio == null) {
            portfolio = new Portfolio(
                    search,
                    List.of(
                            new Restarts(LIGHT, tuning, model.shape),
                            new Restarts(LEARNING, tuning, model.shape),
                            new Restarts(SHUFFLED, tuning, model.shape),
                            new Restarts(Strategy.GLASGOW.breakingSymmetry(), tuning, model.shape),
                            new Restarts(PACKING, tuning, model.shape),
                            new PathLadSchedule(tuning, tuning.ideas(), true)));
        }
        return portfolio;
    }

    /** About what filtering the current graph's candidates costs. */
    public static long filterWork(Model model, Target target) {
        return 2000 + 50L * model.shape.size + target.estimatedSize();
    }

    @Override
    public void reset() {
        runs = 0;
    }

    @Override
    public Strategy next() {
        int run = runs++;
        if (run < 2) {

            boolean staysLazy = run == 1 && listsSuitBest();
            budget = staysLazy ? UNBOUNDED : tuning.scaled((2L << run) * filterWork(model, target));
            return Strategy.LAZY;
        }
        if (search.hasOutgrownSpace()) {
            budget = UNBOUNDED;
            return Strategy.LAZY;
        }
        Portfolio members = portfolio();
        if (run == 2) {
            members.reset();
            double[] shares = kind().shares;
            for (int member = 0; member < shares.length; member++) {
                members.setShare(member, shares[member]);
                if (kind() == Kind.LARGE && member != LAZY_MEMBER) {
                    members.delay(member, tuning.scaled(BITSET_SET_UP * filterWork(model, target)));
                }
            }
        }
        Strategy strategy = members.next();
        // Starting over costs a pass over a domain, which on a large graph must not be all that a run does.
        budget = members.budget() * (1 + vertices() / LARGE_GRAPH);
        return strategy;
    }

    @Override
    public long budget() {
        return budget;
    }

    @Override
    public boolean suitsARace() {
        boolean isRefuting = runs > 2 && portfolio != null && portfolio.mostClosed() > CLOSED_BEFORE_DIVIDING;
        return !isRefuting && kind() == Kind.TIGHT && !search.hasOutgrownSpace();
    }

    /** For a tiny pattern it is enough that a vertex has fewer neighbours, on average, than a bitset has words. */
    private boolean listsSuitBest() {
        int[] start = model.graphs.adjacency().start;
        long slots = (long) start[target.end()] - start[target.first()];
        return (model.shape.size <= SMALL_PATTERN && vertices() > LARGE_GRAPH)
                || (model.shape.size <= TINY_PATTERN && slots * Long.SIZE < (long) vertices() * vertices());
    }

    private Kind kind() {
        if (vertices() > LARGE_GRAPH) {
            return Kind.LARGE;
        }
        int[] start = model.graphs.adjacency().start;
        double degree = (double) (start[target.end()] - start[target.first()]) / vertices();
        Shape shape = model.shape;
        double patternDegree = 2.0 * model.pattern.relationships().size() / shape.size;
        // The common neighbours that two vertices of a random graph with these degrees have.
        double paths = degree * degree / vertices();
        double patternPaths = patternDegree * patternDegree / shape.size;
        return paths > 4 + patternPaths && shape.size < 0.7 * vertices() ? Kind.LOOSE : Kind.TIGHT;
    }

    private int vertices() {
        return target.end() - target.first();
    }
}

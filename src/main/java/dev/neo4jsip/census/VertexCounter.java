package dev.neo4jsip.census;

import dev.neo4jsip.scan.Options;
import dev.neo4jsip.scan.parallel.ChunkRunner;
import dev.neo4jsip.scan.parallel.RefundableGuard;
import dev.neo4jsip.scan.parallel.SharedWork;
import dev.neo4jsip.solver.Algorithm;
import dev.neo4jsip.solver.Goal;
import dev.neo4jsip.solver.Tuning;
import dev.neo4jsip.solver.engine.Solver;
import dev.neo4jsip.solver.formula.Formula;
import dev.neo4jsip.solver.formula.FormulaCount;
import dev.neo4jsip.solver.model.Meter;
import dev.neo4jsip.solver.model.Model;
import dev.neo4jsip.solver.model.Target;
import dev.neo4jsip.solver.reduction.Reduction;
import dev.neo4jsip.solver.search.Step;
import java.math.BigInteger;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Counts one fixed pattern's matches by vertex, in one graph after another. Listing begins, since it needs no set-up. Once it has
 * cost about as much as planning, a formula is planned if one is valid, and the two take turns until either ends.
 */
final class VertexCounter {
    static final int EVERY_NODE = -1;

    private static final long WORK_BEFORE_PLANNING = 100_000;
    private static final long WORK_FOR_EXPANDING = 2_000_000;
    private static final long TURN = 50_000;
    // Until the formula has overrun its estimate so many times, the listing gets only a small share of that.
    private static final int OVERRUN = 4;
    private static final double SHARE_OF_THE_LISTING = 1.0 / 8;

    private final Model model;
    private final Tuning tuning;
    private final ChunkRunner<?> runner;
    private final int[] roots;
    private final Solver solver;
    private final boolean hasFormula;
    // How many of the matches that each way counts are one.
    private final BigInteger alikeInList;
    private final BigInteger alikeInFormula;
    private final RefundableGuard formulaMemory;
    private final Meter meter;
    private final Meter listMeter;
    private @Nullable Formula formula;
    private @Nullable FormulaCount count;
    private volatile @Nullable SharedAgenda agenda;
    private boolean isCalculated;
    private int graph;
    private int first;
    private long[] listed = {};
    private long listingFrom;
    private long formulaFrom;
    private long planAt;

    /** With a {@code node}, only the matches that have the vertex as that node count. */
    VertexCounter(Model model, int node, Options options, ChunkRunner<?> runner) {
        this.model = model;
        this.runner = runner;
        tuning = options.tuning();
        roots = node == EVERY_NODE ? IntStream.range(0, model.shape.size).toArray() : new int[] {node};
        Reduction listing = node == EVERY_NODE
                ? Reduction.forListing(model, runner)
                : Reduction.ofEveryMatchAt(model, node, runner);
        alikeInList = listing.divisor();
        alikeInFormula =
                node == EVERY_NODE ? Reduction.ofEveryMatch(model, runner).divisor() : alikeInList;
        Solver.Settings settings =
                new Solver.Settings(Goal.ENUMERATE, options.algorithm(), options.seed(), Options.NONE, tuning);
        solver = new Solver(model, listing, settings, runner);
        // A formula would count a match twice if it has the vertex twice.
        hasFormula = options.algorithm() == Algorithm.AUTO
                && Formula.suits(model)
                && (model.valid.allDifferent() || roots.length == 1);
        formulaMemory = new RefundableGuard(runner);
        meter = new Meter(formulaMemory);
        listMeter = new Meter(runner);
    }

    void start(int next) {
        graph = next;
        first = model.graphs.firstVertex(graph);
        int vertices = model.graphs.firstVertex(graph + 1) - first;
        isCalculated = false;
        listed = listMeter.cleared(listed, vertices);
        solver.start(graph);
        listingFrom = listingWork();
        planAt = hasFormula ? tuning.scaled(WORK_BEFORE_PLANNING + vertices) : Long.MAX_VALUE;
    }

    /** Takes one turn. True if the counts are complete. */
    boolean advance() {
        SharedAgenda current = agenda;
        long spent = listingWork() - listingFrom;
        if (current == null && spent >= planAt) {
            plan(spent);
            return false;
        }
        if (current == null || (double) spent < dueToTheListing()) {
            return list(tuning.scaled(TURN));
        }
        isCalculated = current.advance(TURN);
        return isCalculated;
    }

    /** For a vertex numbered from the graph's first. A lower bound until the counts are complete. */
    BigInteger at(int vertex) {
        BigInteger found = BigInteger.valueOf(listed[vertex]).divide(alikeInList);
        return isCalculated
                ? Objects.requireNonNull(count)
                        .matchesAt(vertex, found.multiply(alikeInFormula), alikeInFormula)
                        .divide(alikeInFormula)
                : found;
    }

    long work() {
        return listingWork() + meter.work();
    }

    @Nullable
    SharedWork sharedWork() {
        SharedAgenda current = agenda;
        return current == null ? null : current.offer();
    }

    /** Lets go of the graph's formula. */
    void end() {
        SharedAgenda current = agenda;
        if (current != null) {
            current.end(runner);
            agenda = null;
            count = null;
        }
        formulaMemory.release();
    }

    private long listingWork() {
        return solver.work() + listMeter.work();
    }

    private double dueToTheListing() {
        double expected = Objects.requireNonNull(count).expectedWork();
        double due =
                Math.max(SHARE_OF_THE_LISTING * expected, (double) (meter.work() - formulaFrom) - OVERRUN * expected);
        return due * Math.min(1, tuning.budgetScale());
    }

    private boolean list(long work) {
        for (long pauseAt = listingWork() + work; listingWork() < pauseAt; ) {
            Step step = solver.advance(pauseAt - listMeter.work());
            if (step == Step.EXHAUSTED) {
                return true;
            }
            if (step == Step.MATCH) {
                credit(solver.image());
            }
        }
        return false;
    }

    private void credit(int[] image) {
        for (int i = 0; i < roots.length; i++) {
            int vertex = image[roots[i]];
            boolean isRepeat = false;
            for (int earlier = 0; earlier < i && !model.valid.allDifferent(); earlier++) {
                isRepeat |= image[roots[earlier]] == vertex;
            }
            listed[vertex - first] += isRepeat ? 0 : 1;
        }
        listMeter.charge(4L + roots.length);
    }

    private void plan(long spent) {
        if (formula == null || formula.isUnfinished()) {
            formula = new Formula(model, roots, meter, WORK_FOR_EXPANDING + 2 * spent);
        }
        planAt = formula.isUnfinished() ? 4 * spent + WORK_FOR_EXPANDING : Long.MAX_VALUE;
        Target target = new Target(model);
        if (formula.hasTerms() && target.open(graph)) {
            formulaFrom = meter.work();
            FormulaCount planned = new FormulaCount(formula, model, target, meter);
            // Whether a condition that failed matters is known only at a match.
            if (!model.conditions.sawFailure()) {
                count = planned;
                agenda = new SharedAgenda(planned.agenda(), meter);
            }
        }
    }
}

package dev.neo4jsip.census;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.pattern.Injectivity;
import dev.neo4jsip.pattern.Limits;
import dev.neo4jsip.scan.Options;
import dev.neo4jsip.scan.parallel.ChunkRunner;
import dev.neo4jsip.scan.parallel.RefundableGuard;
import dev.neo4jsip.solver.Goal;
import dev.neo4jsip.solver.engine.Solver;
import dev.neo4jsip.solver.model.Model;
import dev.neo4jsip.solver.model.Rules;
import dev.neo4jsip.solver.reduction.Reduction;
import dev.neo4jsip.solver.search.Step;
import java.util.Collections;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether each graph is isomorphic to its representative. Components are paired one at a time, and no
 * pair is ever undone: those that fit the same component fit each other.
 */
final class IsomorphismTask extends ComponentsTask<Boolean> {
    private static final Rules RULES = new Rules(false, Injectivity.INJECTIVE);
    private static final long WORK_TO_SET_UP = 20_000;

    private final IntUnaryOperator representativeOf;
    private final Solver.Settings settings;
    private final RefundableGuard graphMemory;
    private final RefundableGuard solverMemory;
    private @Nullable List<Component> wanted;
    private @Nullable List<Component> offered;
    private @Nullable Solver solver;
    // The lists agree up to `paired`. The solver has the wanted component there, and the offered one at `tried`.
    private int paired;
    private int tried;

    IsomorphismTask(
            GraphSet graphs,
            EdgeColours edges,
            IntUnaryOperator representativeOf,
            Options options,
            ChunkRunner<Boolean> runner) {
        super(graphs, edges, runner);
        this.representativeOf = representativeOf;
        settings = new Solver.Settings(Goal.DECIDE, options.algorithm(), options.seed(), 1, options.tuning());
        graphMemory = new RefundableGuard(runner);
        solverMemory = new RefundableGuard(runner);
    }

    @Override
    public boolean advance(long pauseAt, List<Boolean> results) {
        if (wanted == null) {
            wanted = componentsOf(representativeOf.applyAsInt(graph), pauseAt, graphMemory);
        } else if (offered == null) {
            offered = componentsOf(graph, pauseAt, graphMemory);
        } else if (wanted.size() != offered.size() || paired == wanted.size()) {
            return finish(wanted.size() == offered.size(), results);
        } else if (tried == offered.size() || offered.get(tried).hash != wanted.get(paired).hash) {
            return finish(false, results);
        } else {
            Step step = compare(wanted.get(paired), offered.get(tried), pauseAt);
            if (step == Step.MATCH) {
                Collections.swap(offered, paired, tried);
                tried = ++paired;
            } else if (step == Step.EXHAUSTED) {
                tried++;
            }
        }
        return false;
    }

    private Step compare(Component pattern, Component target, long pauseAt) {
        if (!pattern.hasTheSizeOf(target)) {
            return Step.EXHAUSTED;
        }
        if (solver == null && pattern.mapsAtFirstTryOnto(target, meter)) {
            return Step.MATCH;
        }
        Solver running = solver == null ? solverFor(pattern, target) : solver;
        long before = running.work();
        Step step = running.advance(before + Math.max(WORK_TO_SET_UP, pauseAt - work()));
        meter.charge(WORK_TO_SET_UP + running.work() - before);
        solver = step == Step.PAUSED ? running : null;
        if (solver == null) {
            solverMemory.release();
        }
        return step;
    }

    private Solver solverFor(Component pattern, Component target) {
        if (!pattern.fitsAPattern()) {
            throw new IllegalArgumentException("Graphs " + graphs.key(representativeOf.applyAsInt(graph)) + " and "
                    + graphs.key(graph) + " look alike, but are too large to compare: a connected part may have "
                    + Limits.NODES + " nodes and " + Limits.RELATIONSHIPS + " pairs of neighbours");
        }
        Model model = new Model(target.asTarget(solverMemory), pattern.asPattern(solverMemory), RULES, solverMemory);
        Solver made = new Solver(model, Reduction.none(model), settings, solverMemory);
        made.start(0);
        return made;
    }

    private boolean finish(boolean isIsomorphic, List<Boolean> results) {
        wanted = null;
        offered = null;
        paired = 0;
        tried = 0;
        graphMemory.release();
        results.add(isIsomorphic);
        return true;
    }
}

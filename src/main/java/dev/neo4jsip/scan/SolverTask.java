package dev.neo4jsip.scan;

import dev.neo4jsip.graph.GraphVersion;
import dev.neo4jsip.solver.Goal;
import dev.neo4jsip.solver.engine.Solver;
import dev.neo4jsip.solver.model.Model;
import dev.neo4jsip.solver.model.Reduction;
import dev.neo4jsip.solver.search.Step;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A task that runs the matching solver, and hands a graph that proves hard to a {@link Team}. */
abstract class SolverTask<T> implements GraphTask<T> {
    private static final long WORK_BEFORE_A_TEAM = 20_000_000;

    final Model model;
    final Reduction reduction;
    final Solver solver;
    int graph;

    private final GraphVersion graphs;
    private final Solver.Settings settings;
    private final ChunkRunner<?> lane;
    private final int teamSize;
    private long graphStartedAt;
    private long workByTeams;
    private volatile @Nullable Team team;

    /** What a scan's tasks on one layer share. */
    record Job(GraphVersion graphs, Model model, Options options, Goal goal, Reduction reduction) {}

    SolverTask(Job job, ChunkRunner<?> lane) {
        graphs = job.graphs();
        model = job.model();
        reduction = job.reduction();
        Options options = job.options();
        Goal goal = job.goal();
        this.lane = lane;

        settings = new Solver.Settings(goal, options.algorithm, options.seed, options.mostPerGraph(), options.tuning);
        solver = new Solver(model, reduction, settings, lane);
        // A list of matches has an order to keep.
        boolean divides = goal != Goal.ENUMERATE && solver.takesHelp();

        teamSize = divides ? options.threads() : 1;
    }

    @Override
    public void start(int next) {
        graph = next;
        if (team != null) {
            team = null;
        }
        solver.start(graphs.localGraph(next));
        graphStartedAt = solver.work();
    }

    final Step step(long pauseAt) {
        Team current = team;
        if (current == null) {
            Step step = solver.advance(pauseAt - workByTeams);
            if (step == Step.PAUSED
                    && teamSize > 1
                    && solver.work() - graphStartedAt > settings.tuning().scaled(WORK_BEFORE_A_TEAM)) {
                team = new Team(
                        (number, own) -> new Solver(model, reduction, settings.withSeed(settings.seed() + number), own),
                        graphs.localGraph(graph),
                        teamSize,
                        solver.mostRivals());
            }
            return step;
        }
        lane.check();
        current.runSlice(lane, lane.shift());
        workByTeams = Math.max(workByTeams, pauseAt - solver.work());
        if (!current.hasStopped()) {
            return Step.PAUSED;
        }
        Step step = current.stop();
        if (step == Step.PAUSED) {
            current.rethrowFailure();
            throw new Interruption();
        }
        return step;
    }

    /** The solvers of the current graph's team, stopped; none if it had no team. */
    final List<Solver> teamSolvers() {
        Team current = team;
        if (current == null) {
            return List.of();
        }
        current.stop();
        return current.solvers();
    }

    @Override
    public final @Nullable Team team() {
        return team;
    }

    @Override
    public final long work() {
        return solver.work() + workByTeams;
    }
}

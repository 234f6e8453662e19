package dev.neo4jsip.scan.task;

import dev.neo4jsip.graph.GraphVersion;
import dev.neo4jsip.scan.parallel.ChunkRunner;
import dev.neo4jsip.scan.parallel.GraphTask;
import dev.neo4jsip.scan.parallel.Interruption;
import dev.neo4jsip.scan.parallel.SharedWork;
import dev.neo4jsip.scan.team.AgendaHelpers;
import dev.neo4jsip.scan.team.DividingTeam;
import dev.neo4jsip.scan.team.RacingTeam;
import dev.neo4jsip.scan.team.SolverTeam;
import dev.neo4jsip.solver.Goal;
import dev.neo4jsip.solver.engine.Solver;
import dev.neo4jsip.solver.formula.Agenda;
import dev.neo4jsip.solver.model.Model;
import dev.neo4jsip.solver.reduction.Reduction;
import dev.neo4jsip.solver.search.Step;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A task that runs the matching solver, and calls a {@link SolverTeam} to a graph that proves hard. */
abstract class SolverTask<T> implements GraphTask<T> {
    private static final long WORK_BEFORE_A_TEAM = 3_000_000;
    // A count may yet turn to a formula, and often has matches in plenty, whose limit one solver reaches best.
    private static final long WORK_BEFORE_A_COUNTING_TEAM = 20_000_000;

    final Model model;
    final Reduction reduction;
    final Solver solver;
    int graph;

    private final GraphVersion graphs;
    private final Solver.Settings settings;
    private final ChunkRunner<?> runner;
    private final int teamSize;
    private final long workBeforeATeam;
    private boolean hasDoneItsShare;
    private long graphStartedAt;
    private long workByTeams;
    private volatile @Nullable SolverTeam team;
    private volatile @Nullable AgendaHelpers helpers;

    SolverTask(SolverJob job, ChunkRunner<?> runner) {
        graphs = job.graphs();
        model = job.model();
        reduction = job.reduction();
        this.runner = runner;
        settings = job.settings();
        solver = new Solver(model, reduction, settings, runner);
        // A list of matches has an order to keep.
        boolean divides = settings.goal() != Goal.ENUMERATE && solver.takesHelp();

        teamSize = divides ? job.threads() : 1;
        workBeforeATeam = settings.tuning()
                .scaled(settings.goal() == Goal.COUNT ? WORK_BEFORE_A_COUNTING_TEAM : WORK_BEFORE_A_TEAM);
    }

    @Override
    public void start(int next) {
        graph = next;
        if (team != null) {
            team = null;
        }
        dismissHelpers();
        solver.start(graphs.localGraph(next));
        graphStartedAt = solver.work();
    }

    final Step step(long pauseAt) {
        SolverTeam current = team;
        if (current != null) {
            return stepWith(current, pauseAt);
        }
        Step step = solver.advance(pauseAt - workByTeams);
        if (teamSize > 1
                && !isHelped(step)
                && step == Step.PAUSED
                && solver.work() - graphStartedAt > workBeforeATeam) {
            hasDoneItsShare = false;
            team = newTeam();
        }
        return step;
    }

    private Step stepWith(SolverTeam current, long pauseAt) {
        if (hasDoneItsShare) {
            runner.check();
            current.runSlice(runner, runner.thread());
            workByTeams = Math.max(workByTeams, pauseAt - solver.work());
        } else if (!current.hasStopped()) {
            Step own = solver.advance(pauseAt - workByTeams);
            isHelped(own);
            hasDoneItsShare = own == Step.EXHAUSTED && solver.hasSearchedToTheEnd();
            if (hasDoneItsShare) {
                current.noteExhausted(SolverTeam.LEADER);
            } else if (own != Step.PAUSED) {
                // A match, a limit, a formula or the graph's structure: the answer for the whole graph.
                current.stop();
                team = null;
                return own;
            } else if (current instanceof RacingTeam && !solver.suitsARace()) {
                current.stop();
                if (current.outcome() == Step.PAUSED) {
                    current.rethrowFailure();
                    team = newTeam();
                    return Step.PAUSED;
                }
            } else {
                current.divideIfLast(solver, SolverTeam.LEADER);
            }
        }
        if (!current.hasStopped()) {
            return Step.PAUSED;
        }
        current.stop();
        dismissHelpers();
        Step step = current.outcome();
        if (step == Step.PAUSED) {
            current.rethrowFailure();
            throw new Interruption();
        }
        return step;
    }

    /** Whether other threads can help the solver itself, which they are offered for as long as that lasts. */
    private boolean isHelped(Step step) {
        Agenda agenda = step == Step.PAUSED ? solver.agenda() : null;
        AgendaHelpers current = helpers;
        if (agenda == null) {
            dismissHelpers();
        } else if (current == null) {
            helpers = new AgendaHelpers(agenda);
        } else {
            current.rethrowFailure();
        }
        return agenda != null;
    }

    private void dismissHelpers() {
        AgendaHelpers current = helpers;
        if (current != null) {
            current.stop();
            helpers = null;
        }
    }

    private SolverTeam newTeam() {
        SolverTeam.SolverFactory members =
                (number, own) -> new Solver(model, reduction, settings.withSeed(settings.seed() + number), own);
        int local = graphs.localGraph(graph);
        return solver.suitsARace()
                ? new RacingTeam(solver, members, local, teamSize)
                : new DividingTeam(solver, members, local, teamSize);
    }

    /** The solvers that joined this one on the current graph, stopped. */
    final List<Solver> teamSolvers() {
        SolverTeam current = team;
        if (current == null) {
            return List.of();
        }
        current.stop();
        return current.solvers();
    }

    final boolean hasTeam() {
        return team != null;
    }

    @Override
    public final @Nullable SharedWork sharedWork() {
        SharedWork current = helpers;
        return current != null ? current : team;
    }

    @Override
    public final long work() {
        return solver.work() + workByTeams;
    }
}

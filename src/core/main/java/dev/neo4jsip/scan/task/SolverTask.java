package dev.neo4jsip.scan.task;

import dev.neo4jsip.graph.GraphVersion;
import dev.neo4jsip.scan.parallel.ChunkRunner;
import dev.neo4jsip.scan.parallel.GraphTask;
import dev.neo4jsip.scan.parallel.SharedWork;
import dev.neo4jsip.scan.team.AgendaHelpers;
import dev.neo4jsip.scan.team.Collector;
import dev.neo4jsip.scan.team.DividingTeam;
import dev.neo4jsip.scan.team.RacingTeam;
import dev.neo4jsip.scan.team.SolverTeam;
import dev.neo4jsip.solver.Goal;
import dev.neo4jsip.solver.counting.Tally;
import dev.neo4jsip.solver.engine.Solver;
import dev.neo4jsip.solver.formula.Agenda;
import dev.neo4jsip.solver.search.Step;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Feeds a collector with one expansion's matches, and calls a {@link SolverTeam} to a graph that proves hard. */
final class SolverTask<T> implements GraphTask<T> {
    private static final long WORK_BEFORE_A_TEAM = 3_000_000;
    // A count may yet turn to a formula, and often has matches in plenty, whose limit one solver reaches best.
    private static final long WORK_BEFORE_A_COUNTING_TEAM = 20_000_000;

    private final GraphVersion graphs;
    private final ChunkRunner<?> runner;
    private final Collector<T> collector;
    private final Solver solver;
    private final Goal goal;
    private final int teamSize;
    private final long workBeforeATeam;
    private int graph;
    private boolean hasMatched;
    private boolean wasHelped;
    private boolean hasDoneItsShare;
    private long graphStartedAt;
    private long workByTeams;
    private volatile @Nullable SolverTeam team;
    private volatile @Nullable AgendaHelpers helpers;

    SolverTask(GraphVersion graphs, SolverJob job, ChunkRunner<?> runner, Collector<T> collector) {
        this.graphs = graphs;
        this.runner = runner;
        this.collector = collector;
        goal = job.settings().goal();
        Solver.Settings settings =
                job.settings().withCountLimit(goal == Goal.COUNT ? collector.wanted() : Tally.NO_LIMIT);
        solver = new Solver(job.model(), job.reduction(), settings, runner);
        boolean divides = !(goal == Goal.ENUMERATE && collector.keepsOrder()) && solver.takesHelp();
        teamSize = divides ? job.threads() : 1;
        workBeforeATeam =
                settings.tuning().scaled(goal == Goal.DECIDE ? WORK_BEFORE_A_TEAM : WORK_BEFORE_A_COUNTING_TEAM);
    }

    /** Whether its solver stops where so many matches are wanted. */
    boolean suits(long wanted) {
        return goal != Goal.COUNT || solver.settings.countLimit() == wanted;
    }

    @Override
    public void start(int next) {
        graph = graphs.localGraph(next);
        solver.start(graph);
        graphStartedAt = solver.work();
    }

    @Override
    public boolean advance(long pauseAt, List<T> results) {
        Step step = step(pauseAt);
        if (step == Step.MATCH && goal != Goal.COUNT) {
            SolverTeam current = team;
            Solver winner = current == null ? null : current.winner();
            collector.take(winner == null ? solver : winner, results);
        }
        boolean isOver =
                step == Step.EXHAUSTED || (step == Step.MATCH && (goal != Goal.ENUMERATE || collector.wanted() == 0));
        if (isOver) {
            cutOff(results);
        }
        return isOver;
    }

    /** Ends the search where it is. */
    @Override
    public void cutOff(List<T> results) {
        dismissHelpers();
        SolverTeam current = team;
        hasMatched = false;
        if (current != null) {
            current.stop();
            hasMatched = current.merge();
            dismiss(current);
        }
        hasMatched |= collector.merge(solver);
    }

    /** Once the search is over. */
    boolean hasMatched() {
        return hasMatched;
    }

    /** Whether it has ever had a team. */
    boolean wasHelped() {
        return wasHelped;
    }

    private Step step(long pauseAt) {
        SolverTeam current = team;
        if (current != null) {
            return stepWith(current, pauseAt);
        }
        Step step = solver.advance(pauseAt - workByTeams);
        if (teamSize > 1 && step == Step.PAUSED && !isHelped() && solver.work() - graphStartedAt > workBeforeATeam) {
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
            if (own == Step.MATCH && goal == Goal.ENUMERATE) {
                return own;
            }
            hasDoneItsShare = own == Step.EXHAUSTED && solver.hasSearchedToTheEnd();
            if (hasDoneItsShare) {
                dismissHelpers();
                current.noteExhausted(SolverTeam.LEADER);
            } else if (own != Step.PAUSED) {
                // A match, a limit, a formula or the graph's structure: the answer for the whole graph.
                dismiss(current);
                return own;
            } else if (current instanceof RacingTeam && !solver.suitsARace()) {
                current.stop();
                if (current.outcome() == Step.PAUSED && !current.hasFailed()) {
                    dismiss(current);
                    team = newTeam();
                    return Step.PAUSED;
                }
            } else {
                isHelped();
                current.divideIfLast(solver, SolverTeam.LEADER);
            }
        }
        if (!current.hasStopped()) {
            return Step.PAUSED;
        }
        current.stop();
        if (current.outcome() == Step.PAUSED) {
            throw current.whyStopped();
        }
        return current.outcome();
    }

    /** While the solver is paused: whether other threads can help it with a formula, for which they are then called. */
    private boolean isHelped() {
        Agenda agenda = solver.agenda();
        AgendaHelpers current = helpers;
        if (agenda == null) {
            dismissHelpers();
        } else if (current == null) {
            helpers = new AgendaHelpers(agenda);
        } else {
            current.requireRunning();
        }
        return agenda != null;
    }

    private void dismissHelpers() {
        AgendaHelpers current = helpers;
        if (current != null) {
            current.dismiss(runner.thread());
            helpers = null;
        }
    }

    private SolverTeam newTeam() {
        wasHelped = true;
        return solver.suitsARace()
                ? new RacingTeam(solver, collector, graph, teamSize)
                : new DividingTeam(solver, collector, graph, teamSize);
    }

    private void dismiss(SolverTeam current) {
        current.dismiss(runner.thread());
        team = null;
    }

    @Override
    public @Nullable SharedWork sharedWork() {
        SharedWork current = helpers;
        return current != null ? current : team;
    }

    @Override
    public long work() {
        return solver.work() + workByTeams;
    }
}

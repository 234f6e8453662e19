package dev.neo4jsip.scan;

import dev.neo4jsip.graph.Guard;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A task working through a range of graphs in short slices, so that any thread can take it up. Keeps their clocks. */
final class ChunkRunner<T> implements Guard {
    private static final long SLICE_WORK = 200_000;

    private final ScanJob<T> plan;

    private final GraphTask<T> task;
    private final boolean timesGraphs;
    private int position;
    private int end;
    private boolean inGraph;
    private ThreadGuard shift;
    // The current graph's time in earlier slices, and when its present stretch began.
    private long graphNanos;
    private long resumedAt;

    ChunkRunner(ScanJob<T> plan, ThreadGuard shift) {
        this.plan = plan;
        this.shift = shift;
        timesGraphs = plan.options().graphTimeoutNanos != Options.NONE;
        task = plan.tasks().apply(this);
    }

    void assign(int from, int to) {
        position = from;
        end = to;
    }

    /** The team on this lane's current graph, if it has one. Any thread may ask. */
    @Nullable
    Team team() {
        return task.team();
    }

    ThreadGuard shift() {
        return shift;
    }

    boolean isFinished() {
        return position == end;
    }

    /** Works for well under a millisecond, unless a solver is setting up, or until it has {@code wanted} results. */
    void runSlice(List<T> results, int wanted, ThreadGuard current) {
        shift = current;
        resumedAt = timesGraphs ? System.nanoTime() : 0;
        boolean late = plan.options().deadline.hasPassed();
        long pauseAt = task.work() + SLICE_WORK;
        while (position < end && results.size() < wanted && task.work() < pauseAt) {
            if (!inGraph) {
                inGraph = true;
                graphNanos = 0;
                resumedAt = timesGraphs ? System.nanoTime() : 0;
                task.start(plan.graphs().graphAt(position));
            }
            if (late ? cutOff(results) : advance(pauseAt, results)) {
                inGraph = false;
                position++;
            }
        }
        graphNanos += timesGraphs ? System.nanoTime() - resumedAt : 0;
    }

    private boolean advance(long pauseAt, List<T> results) {
        try {
            return task.advance(pauseAt, results);
        } catch (Interruption e) {
            return shift.isScanClosed() || cutOff(results);
        }
    }

    private boolean cutOff(List<T> results) {
        if (plan.onDeadline() == ScanJob.OnDeadline.FAIL) {
            plan.options().deadline.check();
        }
        Team team = task.team();
        if (team != null) {
            team.stop();
        }
        task.cutOff(results);
        return true;
    }

    @Override
    public void check() {
        shift.check();
        if (plan.options().deadline.hasPassed()
                || (timesGraphs && graphNanos + System.nanoTime() - resumedAt >= plan.options().graphTimeoutNanos)) {
            throw new Interruption();
        }
    }

    @Override
    public void reserve(long bytes) {
        shift.reserve(bytes, this);
    }
}

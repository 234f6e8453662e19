package dev.neo4jsip.scan.parallel;

import dev.neo4jsip.graph.CurrentGuard;
import dev.neo4jsip.graph.Guard;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A task working through a range of graphs in short slices, so that any thread can take it up. Keeps their clocks. */
public final class ChunkRunner<T> implements Guard {
    private static final long SLICE_WORK = 200_000;

    private final ScanJob<T> job;

    private final GraphTask<T> task;
    private final boolean timesGraphs;
    private int position;
    private int end;
    private boolean inGraph;
    private long reserved;
    private ThreadGuard thread;
    // The current graph's time in earlier slices, and when its present stretch began.
    private long graphNanos;
    private long resumedAt;

    ChunkRunner(ScanJob<T> job, ThreadGuard thread) {
        this.job = job;
        this.thread = thread;
        timesGraphs = job.time().graphNanos() != Long.MAX_VALUE;
        task = job.tasks().apply(this);
    }

    void assign(int from, int to) {
        position = from;
        end = to;
    }

    /** What other threads can join on the current graph, if anything. Any thread may ask. */
    @Nullable
    SharedWork sharedWork() {
        return task.sharedWork();
    }

    /** The guard of the thread that is running the present slice. */
    public ThreadGuard thread() {
        return thread;
    }

    boolean isFinished() {
        return position == end;
    }

    /** Works for well under a millisecond, unless a solver is setting up, or until it has {@code wanted} results. */
    void runSlice(List<T> results, int wanted, ThreadGuard current) {
        thread = current;
        Guard earlier = CurrentGuard.set(this);
        try {
            work(results, wanted);
        } finally {
            CurrentGuard.set(earlier);
        }
    }

    private void work(List<T> results, int wanted) {
        resumedAt = timesGraphs ? System.nanoTime() : 0;
        boolean late = job.time().isLate().getAsBoolean();
        long pauseAt = task.work() + SLICE_WORK;
        while (position < end && results.size() < wanted && task.work() < pauseAt) {
            if (!inGraph) {
                inGraph = true;
                graphNanos = 0;
                resumedAt = timesGraphs ? System.nanoTime() : 0;
                task.start(job.graphs().graphAt(position));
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
            return thread.isScanClosed() || cutOff(results);
        }
    }

    private boolean cutOff(List<T> results) {
        job.time().beforeCutOff().check();
        SharedWork shared = task.sharedWork();
        if (shared != null) {
            shared.stop();
        }
        task.cutOff(results);
        return true;
    }

    @Override
    public void check() {
        thread.check();
        if (job.time().isLate().getAsBoolean()
                || (timesGraphs
                        && graphNanos + System.nanoTime() - resumedAt
                                >= job.time().graphNanos())) {
            throw new Interruption();
        }
    }

    @Override
    public void reserve(long bytes) {
        reserved += bytes;
        thread.reserve(bytes, this);
    }

    /** Gives memory back. Unlike {@link #reserve}, it is never interrupted. */
    public void release(long bytes) {
        reserved -= bytes;
        thread.release(bytes);
    }

    /** The bytes that the task holds. */
    public long reserved() {
        return reserved;
    }
}

package dev.neo4jsip.scan.task;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.GraphVersion;
import dev.neo4jsip.scan.parallel.ChunkRunner;
import dev.neo4jsip.scan.parallel.GraphTask;
import dev.neo4jsip.scan.parallel.SharedWork;
import dev.neo4jsip.scan.team.Collector;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes each graph through a pattern's expansions in turn. Their solvers are kept for the next graph while they are small. */
final class ExpansionsTask<T> implements GraphTask<T> {
    private static final long MOST_KEPT_BYTES = 4 << 20;
    private static final int MOST_KEPT = 64;
    private static final int WORK_TO_PASS_ONE = 8;
    private static final int WORK_TO_MAKE_A_SOLVER = 2000;

    /** The task for one expansion, and the memory that it holds. */
    private static final class Part<T> {
        final SolverTask<T> task;
        long bytes;

        Part(SolverTask<T> task, long bytes) {
            this.task = task;
            this.bytes = bytes;
        }
    }

    private final GraphVersion graphs;
    private final ExpansionJobs jobs;
    private final ChunkRunner<T> runner;
    private final Collector<T> collector;
    private final Int2ObjectMap<Part<T>> kept = new Int2ObjectOpenHashMap<>();
    private volatile @Nullable Part<T> current;
    private long keptBytes;
    private int expansion;
    private int vertices;
    private int graph;
    private boolean previousFailed;
    private long work;

    ExpansionsTask(GraphVersion graphs, ExpansionJobs jobs, ChunkRunner<T> runner, Collector<T> collector) {
        this.graphs = graphs;
        this.jobs = jobs;
        this.runner = runner;
        this.collector = collector;
    }

    @Override
    public void start(int next) {
        graph = next;
        GraphSet layer = graphs.layerOf(graph);
        int local = graphs.localGraph(graph);
        vertices = layer.firstVertex(local + 1) - layer.firstVertex(local);
        expansion = 0;
        previousFailed = false;
        work += WORK_TO_PASS_ONE;
    }

    @Override
    public boolean advance(long pauseAt, List<T> results) {
        while (expansion < jobs.expansions.size() && collector.wanted() > 0) {
            Part<T> part = current;
            if (part == null) {
                if (work >= pauseAt) {
                    return false;
                }
                enter();
            } else if (advance(part, pauseAt, results)) {
                previousFailed = !part.task.hasMatched();
                leave(part);
            } else {
                return false;
            }
        }
        return true;
    }

    private boolean advance(Part<T> part, long pauseAt, List<T> results) {
        long workBefore = part.task.work();
        long bytesBefore = runner.reserved();
        try {
            return part.task.advance(workBefore + pauseAt - work, results);
        } finally {
            work += part.task.work() - workBefore;
            part.bytes += runner.reserved() - bytesBefore;
        }
    }

    private void enter() {
        work += WORK_TO_PASS_ONE;
        if (jobs.needsMoreThan(expansion, vertices) || (previousFailed && jobs.extendsPrevious(expansion))) {
            previousFailed = true;
            expansion++;
            return;
        }
        Part<T> part = kept.remove(expansion);
        keptBytes -= part == null ? 0 : part.bytes;
        if (part == null || !part.task.suits(collector.wanted())) {
            runner.release(part == null ? 0 : part.bytes);
            SolverJob job = jobs.job(expansion, runner);
            long bytesBefore = runner.reserved();
            part = new Part<>(new SolverTask<>(graphs, job, runner, collector), runner.reserved() - bytesBefore);
            work += WORK_TO_MAKE_A_SOLVER;
        }
        part.task.start(graph);
        current = part;
    }

    private void leave(Part<T> part) {
        current = null;
        int left = expansion++;
        if (!part.task.wasHelped() && kept.size() < MOST_KEPT && keptBytes + part.bytes <= MOST_KEPT_BYTES) {
            kept.put(left, part);
            keptBytes += part.bytes;
        } else {
            runner.release(part.bytes);
        }
    }

    @Override
    public void cutOff(List<T> results) {
        Part<T> part = current;
        if (part != null) {
            part.task.cutOff(results);
            leave(part);
        }
    }

    @Override
    public long work() {
        return work;
    }

    @Override
    public @Nullable SharedWork sharedWork() {
        Part<T> part = current;
        return part == null ? null : part.task.sharedWork();
    }
}

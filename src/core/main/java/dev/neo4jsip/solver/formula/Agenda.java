package dev.neo4jsip.solver.formula;

import dev.neo4jsip.solver.model.Meter;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** Stages that any number of threads work through together, a batch of vertices at a time. A stage may add later ones. */
public final class Agenda {
    private static final int LARGEST_BATCH = 1024;
    private static final long WORK_OF_WAITING = 1000;

    /** One thread's place in the work. It may move between threads. */
    public static final class Worker {
        private final Scratch scratch;
        private @Nullable Stage stage;
        private Stage.@Nullable Part part;
        private int from;
        private int to;

        public Worker(Meter meter) {
            scratch = new Scratch(meter);
        }
    }

    private final Deque<Stage> stages = new ArrayDeque<>();
    private boolean hasBegun;
    private int claimed;
    private int busy;

    synchronized void add(Stage stage) {
        stages.add(stage);
    }

    public synchronized boolean isDone() {
        return stages.isEmpty();
    }

    /** Works until the meter reaches {@code pauseAt}. False if it stopped sooner: all is done, or another thread must finish first. */
    public boolean advance(Worker worker, long pauseAt) {
        Meter meter = worker.scratch.meter;
        do {
            Stage stage = claim(worker);
            if (stage == null) {
                return false;
            }
            if (worker.from == worker.to) {
                stage.begin(meter);
            } else {
                run(worker, stage);
            }
            meter.charge(16 + worker.to - worker.from);
            finish();
        } while (meter.work() < pauseAt);
        return true;
    }

    /** For the thread that waits for the result: works for a while, or lets another end its batch. True if all is done. */
    @SuppressWarnings("ThreadPriorityCheck") // Parking takes longer than most of these waits.
    public boolean takeTurn(Worker worker, long work) {
        Meter meter = worker.scratch.meter;
        if (!advance(worker, meter.work() + work) && !isDone()) {
            meter.charge(WORK_OF_WAITING);
            Thread.yield();
        }
        return isDone();
    }

    private static void run(Worker worker, Stage stage) {
        Stage.Part part = worker.part;
        if (part == null || !stage.equals(worker.stage)) {
            if (part != null) {
                part.close();
            }
            part = stage.open(worker.scratch);
            worker.part = part;
            worker.stage = stage;
        }
        for (int vertex = worker.from; vertex < worker.to; vertex++) {
            part.run(vertex);
        }
        part.flush();
    }

    /** An empty batch stands for the stage's beginning. The hubs, which are last and dear, go first and in small batches. */
    private synchronized @Nullable Stage claim(Worker worker) {
        Stage stage = stages.peek();
        if (stage == null || (hasBegun ? claimed == stage.vertices() : busy > 0)) {
            return null;
        }
        int batch = hasBegun ? Math.min(stage.vertices() - claimed, Math.min(LARGEST_BATCH, 1 + claimed / 16)) : 0;
        worker.to = stage.vertices() - claimed;
        worker.from = worker.to - batch;
        claimed += batch;
        busy++;
        return stage;
    }

    private synchronized void finish() {
        busy--;
        hasBegun = true;
        if (busy == 0 && claimed == stages.element().vertices()) {
            stages.remove();
            hasBegun = false;
            claimed = 0;
        }
    }
}

package dev.neo4jsip.scan.parallel;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * Runs a {@link ScanJob} on the caller's thread and on helpers, and gives the results in graph order.
 *
 * <p>The graphs are cut into chunks. A thread takes the earliest chunk that nobody is running and runs one slice of it.
 * Helpers do not wait for work: they leave when they are far enough ahead or the caller has stopped reading, and are called back
 * later. So a cursor that is abandoned holds no thread, unless a helper is waiting for its {@link HelperMemory}.
 */
public final class OrderedScan<T> implements AutoCloseable {
    private static final int CHUNKS_PER_THREAD = 32;
    private static final int LARGEST_CHUNK = 512;
    private static final int MANY_GRAPHS = 100;
    private static final int BATCHES_AHEAD = 8;
    private static final long WAIT_MILLIS = 10;
    private static final long ABSENT_CALLER_NANOS = 200_000_000;
    private static final long TURN_NANOS = 20_000_000;

    private static final class Chunk<T> {
        final ChunkRunner<T> runner;
        List<T> results = new ArrayList<>();
        boolean running;
        boolean finished;

        @Nullable
        Throwable failure;

        Chunk(ChunkRunner<T> runner) {
            this.runner = runner;
        }
    }

    private final ScanJob<T> job;
    private final int threads;
    private final int chunkSize;
    private final Runnable helper = this::help;
    private final HelperMemory helperMemory;
    private final ThreadGuard caller;
    private final ThreadGuard helping;
    private final Object lock = new Object();

    // Guarded by the lock.
    private final Deque<Chunk<T>> chunks = new ArrayDeque<>();
    private final Deque<ChunkRunner<T>> idleRunners = new ArrayDeque<>();
    private int nextPosition;
    private int buffered;
    private int helpersCalled;
    private int slicesRunning;
    private boolean hasFailed;
    private boolean callerIsInside;
    private long callerLeftAt;

    private volatile boolean closed;

    // The caller's own. It asks for one result at first, so that LIMIT 1 computes no second.
    private List<T> ready = List.of();
    private int read;
    private int wanted = 1;
    private boolean mayNeedHelp;

    public OrderedScan(ScanJob<T> job) {
        this.job = job;
        threads = job.threads();
        helperMemory = new HelperMemory(job.callerGuard());
        caller = new ThreadGuard(job.callerGuard(), helperMemory, () -> closed, true);
        helping = new ThreadGuard(job.callerGuard(), helperMemory, () -> closed, false);
        mayNeedHelp = job.graphs().size() >= MANY_GRAPHS;
        int even = job.graphs().size() / (threads * CHUNKS_PER_THREAD);
        chunkSize = threads == 1 ? job.graphs().size() : Math.max(1, Math.min(LARGEST_CHUNK, even));
    }

    /** The next result, or null after the last. */
    public @Nullable T next() {
        if (read == ready.size() && !closed) {
            ready = List.of();
            read = 0;
            try {
                refill();
            } finally {
                if (ready.isEmpty()) {
                    close();
                }
            }
        }
        return read < ready.size() ? ready.get(read++) : null;
    }

    private void refill() {
        while (true) {
            job.callerGuard().check();
            helperMemory.replenish();
            Runnable slice;
            synchronized (lock) {
                callerIsInside = true;
                if (takeResults()
                        || (chunks.isEmpty() && nextPosition == job.graphs().size())) {
                    callerIsInside = false;
                    callerLeftAt = System.nanoTime();
                    return;
                }
                slice = findWork(wanted, caller);
                callHelpers();
                if (slice == null) {
                    await();
                    continue;
                }
            }
            slice.run();
            mayNeedHelp = true;
        }
    }

    private boolean takeResults() {
        for (Chunk<T> head = chunks.peekFirst(); head != null; head = chunks.peekFirst()) {
            if (!head.results.isEmpty()) {
                ready = head.results;
                head.results = new ArrayList<>();
                buffered -= ready.size();
                wanted = Math.min(job.batch(), 4 * wanted);
                return true;
            }
            Throwables.rethrow(head.failure);

            if (!head.finished) {
                return false;
            }
            chunks.removeFirst();
        }
        return false;
    }

    /** A slice of the earliest free chunk, or else of a hard graph's shared work. It must be run. */
    private @Nullable Runnable findWork(int most, ThreadGuard thread) {
        Chunk<T> chunk = claim(thread);
        if (chunk != null) {
            return () -> run(chunk, most, thread);
        }
        SharedWork shared = workToJoin();
        if (shared == null) {
            return null;
        }
        slicesRunning++;
        return () -> assist(shared, thread);
    }

    private @Nullable SharedWork workToJoin() {
        for (Chunk<T> chunk : chunks) {
            SharedWork shared = chunk.finished ? null : chunk.runner.sharedWork();
            if (shared != null && shared.hasWork()) {
                return shared;
            }
        }
        return null;
    }

    private void assist(SharedWork shared, ThreadGuard thread) {
        try {
            shared.runSlice(thread, thread);

        } finally {
            synchronized (lock) {
                slicesRunning--;
                lock.notifyAll();
            }
        }
    }

    private @Nullable Chunk<T> claim(ThreadGuard thread) {
        boolean hasRoom = buffered < BATCHES_AHEAD * job.batch();
        for (Chunk<T> chunk : chunks) {
            boolean isNeeded = (hasRoom || chunk == chunks.peekFirst()) && chunk.results.size() < job.batch();
            if (isNeeded && !chunk.running && !chunk.finished) {
                return begin(chunk);
            }
        }
        if (nextPosition == job.graphs().size() || !hasRoom || hasFailed) {
            return null;
        }
        ChunkRunner<T> runner = idleRunners.isEmpty() ? new ChunkRunner<>(job, thread) : idleRunners.removeLast();
        int end = (int) Math.min(job.graphs().size(), (long) nextPosition + chunkSize);
        runner.assign(nextPosition, end);
        nextPosition = end;
        chunks.addLast(new Chunk<>(runner));
        return begin(chunks.getLast());
    }

    private Chunk<T> begin(Chunk<T> chunk) {
        chunk.running = true;
        slicesRunning++;
        return chunk;
    }

    private void run(Chunk<T> chunk, int most, ThreadGuard thread) {
        List<T> results = new ArrayList<>();
        Throwable failure = null;
        try {
            chunk.runner.runSlice(results, most, thread);
        } catch (RuntimeException | Error e) {
            // Thrown to the caller when it gets here, after the results that come before it.
            failure = e;
        }
        synchronized (lock) {
            chunk.results.addAll(results);
            buffered += results.size();
            chunk.running = false;
            chunk.failure = failure;
            hasFailed |= failure != null;
            chunk.finished = failure != null || chunk.runner.isFinished();
            if (chunk.finished && failure == null) {
                idleRunners.addLast(chunk.runner);
            }
            slicesRunning--;
            lock.notifyAll();
        }
    }

    /** With few graphs, not before the caller's first slice, which is all that many such scans need. */
    private void callHelpers() {
        boolean isWorthIt = mayNeedHelp && (job.graphs().size() > 1 || workToJoin() != null);
        for (; isWorthIt && helpersCalled < threads - 1; helpersCalled++) {
            helperMemory.prime();
            WorkerPool.submit(helper);
        }
    }

    private void help() {
        long since = System.nanoTime();
        while (true) {
            Runnable slice = null;
            synchronized (lock) {
                long now = System.nanoTime();
                if (!closed && now - since > TURN_NANOS && WorkerPool.othersAreWaiting()) {
                    WorkerPool.submit(helper);
                    return;
                }
                try {
                    boolean isWanted = !closed && (callerIsInside || now - callerLeftAt < ABSENT_CALLER_NANOS);
                    slice = isWanted ? findWork(job.batch(), helping) : null;
                } finally {
                    helpersCalled -= slice == null ? 1 : 0;
                }
            }
            if (slice == null) {
                return;
            }
            slice.run();
        }
    }

    @SuppressWarnings("WaitNotInLoop") // Both callers loop.
    private void await() {
        try {
            lock.wait(WAIT_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("The search was interrupted");
        }
    }

    /** Returns when no helper is working on this scan any more. */
    @Override
    public void close() {
        closed = true;
        if (threads > 1) {
            WorkerPool.withdraw(helper);
        }
        synchronized (lock) {
            while (slicesRunning > 0 && !Thread.currentThread().isInterrupted()) {
                await();
            }
            chunks.clear();
            idleRunners.clear();
        }
    }
}

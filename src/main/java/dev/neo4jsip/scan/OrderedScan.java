package dev.neo4jsip.scan;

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
final class OrderedScan<T> implements Cursor<T> {
    private static final int CHUNKS_PER_THREAD = 32;
    private static final int LARGEST_CHUNK = 512;
    private static final int MANY_GRAPHS = 100;
    private static final int BATCHES_AHEAD = 8;
    private static final long WAIT_MILLIS = 10;
    private static final long ABSENT_CALLER_NANOS = 200_000_000;
    private static final long TURN_NANOS = 20_000_000;

    private static final class Chunk<T> {
        final ChunkRunner<T> lane;
        List<T> results = new ArrayList<>();
        boolean running;
        boolean finished;

        @Nullable
        Throwable failure;

        Chunk(ChunkRunner<T> lane) {
            this.lane = lane;
        }
    }

    private final ScanJob<T> plan;
    private final int threads;
    private final int chunkSize;
    private final Runnable helper = this::help;
    private final HelperMemory allowance;
    private final ThreadGuard caller;
    private final ThreadGuard helping;
    private final Object lock = new Object();

    // Guarded by the lock.
    private final Deque<Chunk<T>> chunks = new ArrayDeque<>();
    private final Deque<ChunkRunner<T>> idleLanes = new ArrayDeque<>();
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

    OrderedScan(ScanJob<T> plan) {
        this.plan = plan;
        threads = plan.options().threads();
        allowance = new HelperMemory(plan.callerGuard());
        caller = new ThreadGuard(plan.callerGuard(), allowance, () -> closed, true);
        helping = new ThreadGuard(plan.callerGuard(), allowance, () -> closed, false);
        mayNeedHelp = plan.graphs().size() >= MANY_GRAPHS;
        int even = plan.graphs().size() / (threads * CHUNKS_PER_THREAD);
        chunkSize = threads == 1 ? plan.graphs().size() : Math.max(1, Math.min(LARGEST_CHUNK, even));
    }

    @Override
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
            plan.callerGuard().check();
            allowance.replenish();
            Runnable slice;
            synchronized (lock) {
                callerIsInside = true;
                if (takeResults()
                        || (chunks.isEmpty() && nextPosition == plan.graphs().size())) {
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
                wanted = Math.min(plan.batch(), 4 * wanted);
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

    /** A slice of the earliest free chunk, or else of a team's hard graph. It must be run. */
    private @Nullable Runnable findWork(int most, ThreadGuard shift) {
        Chunk<T> chunk = claim(shift);
        if (chunk != null) {
            return () -> run(chunk, most, shift);
        }
        Team team = teamWithWork();
        if (team == null) {
            return null;
        }
        slicesRunning++;
        return () -> assist(team, shift);
    }

    private @Nullable Team teamWithWork() {
        for (Chunk<T> chunk : chunks) {
            Team team = chunk.finished ? null : chunk.lane.team();
            if (team != null && team.hasWork()) {
                return team;
            }
        }
        return null;
    }

    private void assist(Team team, ThreadGuard shift) {
        try {
            team.runSlice(shift, shift);

        } finally {
            synchronized (lock) {
                slicesRunning--;
                lock.notifyAll();
            }
        }
    }

    private @Nullable Chunk<T> claim(ThreadGuard shift) {
        boolean hasRoom = buffered < BATCHES_AHEAD * plan.batch();
        for (Chunk<T> chunk : chunks) {
            boolean isNeeded = (hasRoom || chunk == chunks.peekFirst()) && chunk.results.size() < plan.batch();
            if (isNeeded && !chunk.running && !chunk.finished) {
                return begin(chunk);
            }
        }
        if (nextPosition == plan.graphs().size() || !hasRoom || hasFailed) {
            return null;
        }
        ChunkRunner<T> lane = idleLanes.isEmpty() ? new ChunkRunner<>(plan, shift) : idleLanes.removeLast();
        int end = (int) Math.min(plan.graphs().size(), (long) nextPosition + chunkSize);
        lane.assign(nextPosition, end);
        nextPosition = end;
        chunks.addLast(new Chunk<>(lane));
        return begin(chunks.getLast());
    }

    private Chunk<T> begin(Chunk<T> chunk) {
        chunk.running = true;
        slicesRunning++;
        return chunk;
    }

    private void run(Chunk<T> chunk, int most, ThreadGuard shift) {
        List<T> results = new ArrayList<>();
        Throwable failure = null;
        try {
            chunk.lane.runSlice(results, most, shift);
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
            chunk.finished = failure != null || chunk.lane.isFinished();
            if (chunk.finished && failure == null) {
                idleLanes.addLast(chunk.lane);
            }
            slicesRunning--;
            lock.notifyAll();
        }
    }

    /** With few graphs, not before the caller's first slice, which is all that many such scans need. */
    private void callHelpers() {
        boolean isWorthIt = mayNeedHelp && (plan.graphs().size() > 1 || teamWithWork() != null);
        for (; isWorthIt && helpersCalled < threads - 1; helpersCalled++) {
            allowance.prime();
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
                    slice = isWanted ? findWork(plan.batch(), helping) : null;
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
            idleLanes.clear();
        }
    }
}

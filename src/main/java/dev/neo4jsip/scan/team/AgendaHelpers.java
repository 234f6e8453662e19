package dev.neo4jsip.scan.team;

import dev.neo4jsip.graph.CurrentGuard;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.scan.parallel.Interruption;
import dev.neo4jsip.scan.parallel.SharedWork;
import dev.neo4jsip.scan.parallel.ThreadGuard;
import dev.neo4jsip.scan.parallel.Throwables;
import dev.neo4jsip.solver.formula.Agenda;
import dev.neo4jsip.solver.model.Meter;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Lets further threads take batches of a count's stages. The solver that owns the count works on it too, and reads the result. */
public final class AgendaHelpers implements SharedWork {
    private static final long SLICE_WORK = 1_000_000;
    private static final long WAIT_NANOS = 50_000;
    private static final int YIELDS_BEFORE_A_WAIT = 200;

    private final class Helper implements Guard {
        final Meter meter = new Meter(this);
        final Agenda.Worker worker = new Agenda.Worker(meter);
        Guard borrowed = Guard.NONE;

        @Nullable
        ThreadGuard thread;

        @Override
        public void check() {
            borrowed.check();
            if (stopped) {
                throw new Interruption();
            }
        }

        @Override
        public void reserve(long bytes) {
            reserved.addAndGet(bytes);
            Objects.requireNonNull(thread).reserve(bytes, this);
        }
    }

    private final Agenda agenda;
    private final Queue<Helper> idle = new ConcurrentLinkedQueue<>();
    private final AtomicInteger running = new AtomicInteger();
    private final AtomicLong reserved = new AtomicLong();
    private volatile boolean stopped;
    private volatile @Nullable Throwable failure;

    public AgendaHelpers(Agenda agenda) {
        this.agenda = agenda;
    }

    @Override
    public boolean hasWork() {
        return !stopped && !agenda.isDone();
    }

    @Override
    @SuppressWarnings("ThreadPriorityCheck") // Parking takes longer than most of these waits.
    public void runSlice(Guard guard, ThreadGuard thread) {
        running.incrementAndGet();
        Helper helper = Objects.requireNonNullElseGet(idle.poll(), Helper::new);
        Guard earlier = CurrentGuard.set(helper);
        try {
            helper.borrowed = guard;
            helper.thread = thread;
            long pauseAt = helper.meter.work() + SLICE_WORK;
            // The next stage is usually microseconds away.
            for (int yields = 0; hasWork() && !agenda.advance(helper.worker, pauseAt); yields++) {
                if (yields == YIELDS_BEFORE_A_WAIT) {
                    LockSupport.parkNanos(WAIT_NANOS);
                    break;
                }
                Thread.yield();
            }
            idle.add(helper);
        } catch (RuntimeException | Error e) {
            failure = e;
            stopped = true;
        } finally {
            CurrentGuard.set(earlier);
            running.decrementAndGet();
        }
    }

    /** The bytes that the helpers hold, which the owner can give back once they have stopped. */
    public long reserved() {
        return reserved.get();
    }

    /** Throws, on the owner's thread, what a helper met. Its batch is then lost, so the count could never end. */
    public void rethrowFailure() {
        Throwables.rethrow(failure);
    }

    @Override
    public void stop() {
        stopped = true;
        while (running.get() > 0) {
            LockSupport.parkNanos(WAIT_NANOS);
        }
    }
}

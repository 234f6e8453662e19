package dev.neo4jsip.scan.team;

import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.scan.parallel.ThreadGuard;
import dev.neo4jsip.solver.formula.Agenda;
import dev.neo4jsip.solver.model.Meter;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.LockSupport;

/** Lets further threads take batches of a count's stages. The solver that owns the count works on it too, and reads the result. */
public final class AgendaHelpers extends Helpers {
    private static final int YIELDS_BEFORE_A_WAIT = 200;

    private final class Helper {
        final HelperGuard guard = new HelperGuard();
        final Meter meter = new Meter(guard);
        final Agenda.Worker worker = new Agenda.Worker(meter);
    }

    public final Agenda agenda;
    private final Queue<Helper> idle = new ConcurrentLinkedQueue<>();

    public AgendaHelpers(Agenda agenda) {
        this.agenda = agenda;
    }

    @Override
    public boolean hasWork() {
        return !stopped && !agenda.isDone();
    }

    @Override
    void help(Guard guard, ThreadGuard thread) {
        Helper helper = Objects.requireNonNullElseGet(idle.poll(), Helper::new);
        if (helper.guard.run(guard, thread, () -> work(helper))) {
            idle.add(helper);
        }
    }

    @SuppressWarnings("ThreadPriorityCheck") // Parking takes longer than most of these waits.
    private void work(Helper helper) {
        long pauseAt = helper.meter.work() + SLICE_WORK;
        // The next stage is usually microseconds away.
        for (int yields = 0; hasWork() && !agenda.advance(helper.worker, pauseAt); yields++) {
            if (yields == YIELDS_BEFORE_A_WAIT) {
                LockSupport.parkNanos(WAIT_NANOS);
                return;
            }
            Thread.yield();
        }
    }

    /** Throws if a helper has stopped. Its batch is then lost, so the count could never end. */
    public void requireRunning() {
        if (stopped) {
            throw whyStopped();
        }
    }
}

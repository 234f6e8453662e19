package dev.neo4jsip.census;

import dev.neo4jsip.scan.parallel.ChunkRunner;
import dev.neo4jsip.scan.parallel.SharedWork;
import dev.neo4jsip.scan.team.AgendaHelpers;
import dev.neo4jsip.solver.formula.Agenda;
import dev.neo4jsip.solver.model.Meter;

/** A task's own part in an agenda, which it offers to idle threads. */
final class SharedAgenda {
    private static final long WORK_OF_WAITING = 1000;

    private final Agenda agenda;
    private final Meter meter;
    private final Agenda.Worker worker;
    private final AgendaHelpers helpers;

    SharedAgenda(Agenda agenda, Meter meter) {
        this.agenda = agenda;
        this.meter = meter;
        worker = new Agenda.Worker(meter);
        helpers = new AgendaHelpers(agenda);
    }

    SharedWork offer() {
        return helpers;
    }

    /** Works for a while. True if the agenda is done. */
    @SuppressWarnings("ThreadPriorityCheck") // Another thread is about to end its batch.
    boolean advance(long work) {
        if (!agenda.advance(worker, meter.work() + work) && !agenda.isDone()) {
            helpers.rethrowFailure();
            meter.charge(WORK_OF_WAITING);
            Thread.yield();
        }
        return agenda.isDone();
    }

    /** Sends the helpers away, and gives back their memory. */
    void end(ChunkRunner<?> runner) {
        helpers.stop();
        runner.release(helpers.reserved());
    }
}

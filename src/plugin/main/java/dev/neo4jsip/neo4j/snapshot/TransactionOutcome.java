package dev.neo4jsip.neo4j.snapshot;

import dev.neo4jsip.neo4j.kernel.Commit;
import dev.neo4jsip.neo4j.kernel.KernelSession;
import dev.neo4jsip.neo4j.kernel.RunningDatabase;
import org.jspecify.annotations.Nullable;

/** Whether a transaction that has writes will commit them. Until then, what it has read may never have existed. */
final class TransactionOutcome implements RunningDatabase.Observer {
    enum State {
        OPEN,
        COMMITTED,
        ROLLED_BACK
    }

    private final KernelSession session;
    private final long serialNumber;
    private volatile boolean hasCommitted;
    private @Nullable Runnable stopListening;

    TransactionOutcome(KernelSession session) {
        this.session = session;
        serialNumber = session.serialNumber();
    }

    void listen() {
        stopListening = session.store().observe(this);
    }

    boolean isOf(@Nullable KernelSession other) {
        return other != null && other.serialNumber() == serialNumber;
    }

    State state() {
        // In this order, since a commit is heard of before its transaction closes.
        boolean isOpen = session.isOpen();
        return hasCommitted ? State.COMMITTED : isOpen ? State.OPEN : State.ROLLED_BACK;
    }

    void close() {
        if (stopListening != null) {
            stopListening.run();
            stopListening = null;
        }
    }

    @Override
    public void committed(Commit commit) {
        if (commit.serialNumber() == serialNumber) {
            hasCommitted = true;
        }
    }

    @Override
    public void missed() {}
}

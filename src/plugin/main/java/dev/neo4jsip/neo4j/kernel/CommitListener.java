package dev.neo4jsip.neo4j.kernel;

import java.util.Set;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.event.TransactionData;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.kernel.impl.coreapi.InternalTransaction;
import org.neo4j.kernel.internal.event.InternalTransactionEventListener;

/**
 * Hears of every commit on the committing thread, and never throws there: that would tell a client that a stored
 * transaction had failed. It is of the internal kind because the public kind skips token and schema transactions, whose ids
 * would then look like missed commits.
 */
final class CommitListener implements InternalTransactionEventListener<KernelTransaction> {
    private final RunningDatabase.Observer observer;

    CommitListener(RunningDatabase.Observer observer) {
        this.observer = observer;
    }

    /** Overrides a method of newer servers, which then do not copy each writer's old values for this listener. */
    public Set<?> transactionDataSelection() {
        return Set.of();
    }

    @Override
    public KernelTransaction beforeCommit(
            TransactionData data, KernelTransaction transaction, GraphDatabaseService database) {
        // A transaction that is stored in chunks would show its last chunk only.
        if (!data.isLast()) {
            giveUp();
        }
        return transaction;
    }

    @Override
    public KernelTransaction beforeCommit(
            TransactionData data, Transaction transaction, GraphDatabaseService database) {
        return beforeCommit(data, ((InternalTransaction) transaction).kernelTransaction(), database);
    }

    @Override
    public void afterCommit(TransactionData data, KernelTransaction transaction, GraphDatabaseService database) {
        try {
            observer.committed(new Commit(transaction, data));
        } catch (RuntimeException | Error e) {
            giveUp();
        }
    }

    private void giveUp() {
        try {
            observer.missed();
        } catch (RuntimeException | Error e) {
            // The commit's id is then missing, which is noticed before any copy is served.
        }
    }

    @Override
    public void afterRollback(TransactionData data, KernelTransaction transaction, GraphDatabaseService database) {}
}

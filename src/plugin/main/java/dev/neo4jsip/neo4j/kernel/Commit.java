package dev.neo4jsip.neo4j.kernel;

import it.unimi.dsi.fastutil.longs.LongList;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.event.TransactionData;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.kernel.api.txstate.TxStateHolder;
import org.neo4j.storageengine.api.txstate.ReadableTransactionState;

/** A transaction that has just been stored and made visible. Valid only while its observer is being told. */
public final class Commit {
    private final KernelTransaction transaction;
    private final TransactionData data;

    Commit(KernelTransaction transaction, TransactionData data) {
        this.transaction = transaction;
        this.data = data;
    }

    /** Negative if its writes cancelled out, so that nothing was stored. */
    public long id() {
        return transaction.getTransactionId();
    }

    /** As {@link KernelSession#serialNumber}. */
    public long serialNumber() {
        return transaction.getTransactionSequenceNumber();
    }

    /**
     * Null if it touched more than {@code most} entities. They come from the transaction's own state, because the event's
     * lists were made before the listeners ran, and so lack what a trigger wrote.
     */
    @SuppressWarnings({"removal", "deprecation"}) // Numeric ids.
    public @Nullable TouchedEntities changes(long most) {
        ReadableTransactionState state = ((TxStateHolder) transaction).txState();
        TouchedEntities changes = TouchedEntities.of(state, most);
        if (changes != null && !changes.deletions.isEmpty()) {
            changes.deletions.clear();
            for (Relationship deleted : data.deletedRelationships()) {
                if (deleted.getStartNodeId() < 0 || deleted.getEndNodeId() < 0) {
                    return null;
                }
                changes.deletions.addAll(
                        LongList.of(deleted.getId(), deleted.getStartNodeId(), deleted.getEndNodeId()));
            }
        }
        return changes;
    }
}

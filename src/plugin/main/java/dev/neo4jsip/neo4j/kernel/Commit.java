package dev.neo4jsip.neo4j.kernel;

import it.unimi.dsi.fastutil.longs.LongList;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.event.TransactionData;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.kernel.api.txstate.TxStateHolder;
import org.neo4j.storageengine.api.txstate.NodeState;
import org.neo4j.storageengine.api.txstate.ReadableTransactionState;
import org.neo4j.storageengine.api.txstate.RelationshipState;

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
        var nodes = state.addedAndRemovedNodes();
        var relationships = state.addedAndRemovedRelationships();
        if ((long) nodes.getAdded().size()
                        + nodes.getRemoved().size()
                        + relationships.getAdded().size()
                        + relationships.getRemoved().size()
                > most) {
            return null;
        }
        TouchedEntities changes = new TouchedEntities();
        nodes.getAdded().each(changes.nodes::add);
        nodes.getRemoved().each(changes.nodes::add);
        relationships.getAdded().each(changes.relationships::add);
        for (NodeState node : state.modifiedNodes()) {
            if (!nodes.isAdded(node.getId()) && changes.nodes.add(node.getId()) && changes.size() > most) {
                return null;
            }
        }
        for (RelationshipState relationship : state.modifiedRelationships()) {
            long id = relationship.getId();
            if (!relationships.isAdded(id) && changes.relationships.add(id) && changes.size() > most) {
                return null;
            }
        }
        if (!relationships.getRemoved().isEmpty()) {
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

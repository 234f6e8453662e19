package dev.neo4jsip.neo4j.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.IntToLongFunction;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.neo4j.common.EntityType;
import org.neo4j.exceptions.UnsatisfiedDependencyException;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Transaction;
import org.neo4j.internal.kernel.api.InternalIndexState;
import org.neo4j.internal.kernel.api.TokenRead;
import org.neo4j.internal.kernel.api.exceptions.schema.IndexNotFoundKernelException;
import org.neo4j.internal.schema.IndexDescriptor;
import org.neo4j.internal.schema.IndexType;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.kernel.api.txstate.TxStateHolder;
import org.neo4j.kernel.impl.coreapi.InternalTransaction;
import org.neo4j.logging.Log;
import org.neo4j.memory.MemoryTracker;

/** What the kernel knows of one transaction, beyond the public API. Nothing here takes a lock. */
public final class KernelSession {
    private static final int ANY = -1;
    private static volatile boolean isUnsupported;
    private static volatile boolean hasBeenTried;

    private final RunningDatabase store;
    private final InternalTransaction transaction;
    private final KernelTransaction kernel;

    KernelSession(RunningDatabase store, Transaction transaction) {
        this.store = store;
        this.transaction = (InternalTransaction) transaction;
        kernel = this.transaction.kernelTransaction();
    }

    /** Null if the server lacks one of the APIs, which is logged once. */
    public static @Nullable KernelSession of(GraphDatabaseService database, Transaction transaction, Log log) {
        if (isUnsupported) {
            return null;
        }
        try {
            KernelSession session = new KernelSession(RunningDatabase.of(database), transaction);
            if (!hasBeenTried) {
                session.tryEveryApi();
                hasBeenTried = true;
            }
            return session;
        } catch (LinkageError | ClassCastException | UnsatisfiedDependencyException missing) {
            isUnsupported = true;
            log.warn("neo4j-sip turns its cache off, and reads without indexes, because this server lacks an API: "
                    + missing);
            return null;
        }
    }

    /** A missing method shows only when it is called, and that should not be in the middle of a user's call. */
    private void tryEveryApi() {
        List<Runnable> uses = List.of(
                this::serialNumber,
                this::isOpen,
                this::hasWrites,
                store::lastCommitted,
                store::lastApplied,
                () -> mayReadEverything(Set.of()),
                () -> nodeCount(Set.of("")),
                () -> relationshipCount(Set.of("")),
                () -> hasLookupIndex(true),
                () -> kernel.schemaRead().getLabelIndexesNonLocking(0));
        uses.forEach(Runnable::run);
        reserve(0);
    }

    public RunningDatabase store() {
        return store;
    }

    public Transaction transaction() {
        return transaction;
    }

    /** Tells this transaction from every other of the store. Only while it is open. */
    public long serialNumber() {
        return kernel.getTransactionSequenceNumber();
    }

    /** Any thread may ask. It turns false only after observers were told of the commit. */
    public boolean isOpen() {
        return transaction.isOpen();
    }

    /** It can change between the rows of one statement. */
    public boolean hasWrites() {
        return kernel.dataRead().transactionStateHasChanges();
    }

    /** For one that has writes: a number that each further write changes. */
    public long revision() {
        return ((TxStateHolder) kernel).txState().getDataRevision();
    }

    /** For one that has writes: what they have touched, or null if that is more than {@code most} entities. */
    public @Nullable TouchedEntities uncommitted(long most) {
        return TouchedEntities.of(((TxStateHolder) kernel).txState(), most);
    }

    /** Whether no node, relationship or property is hidden. The keys are those that matter most, and are checked by name too. */
    public boolean mayReadEverything(Collection<String> keys) {
        return ReadAccess.isUnrestricted(kernel.securityContext().mode(), kernel.tokenRead(), keys);
    }

    /** Charges memory to the transaction, or with a negative number gives it back. Throws if Neo4j refuses. */
    public void reserve(long bytes) {
        MemoryTracker tracker = kernel.memoryTracker();
        if (bytes >= 0) {
            tracker.allocateHeap(bytes);
        } else {
            tracker.releaseHeap(-bytes);
        }
    }

    /** Throws if the transaction has been terminated. */
    public void check() {
        transaction.checkInTransaction();
    }

    /** Roughly the nodes that have one of some labels; with null, all nodes. */
    public long nodeCount(@Nullable Set<String> labels) {
        return count(labels, kernel.tokenRead()::nodeLabel, kernel.dataRead()::estimateCountsForNode);
    }

    /** Roughly the relationships of some types; with null, all. */
    public long relationshipCount(@Nullable Set<String> types) {
        return count(
                types,
                kernel.tokenRead()::relationshipType,
                type -> kernel.dataRead().estimateCountsForRelationships(ANY, type, ANY));
    }

    private static long count(@Nullable Set<String> names, ToIntFunction<String> tokenOf, IntToLongFunction countOf) {
        long all = countOf.applyAsLong(ANY);
        return names == null
                ? all
                : Math.min(
                        all,
                        names.stream()
                                .mapToInt(tokenOf)
                                .filter(token -> token >= 0)
                                .mapToLong(countOf)
                                .sum());
    }

    /** The property keys of each range index on a label that is ready for use. */
    public List<List<String>> rangeIndexes(String label) {
        TokenRead tokens = kernel.tokenRead();
        List<List<String>> found = new ArrayList<>();
        int token = tokens.nodeLabel(label);
        Iterator<IndexDescriptor> indexes =
                token < 0 ? Collections.emptyIterator() : kernel.schemaRead().getLabelIndexesNonLocking(token);
        indexes.forEachRemaining(index -> {
            if (index.getIndexType() == IndexType.RANGE && isOnline(index)) {
                found.add(Arrays.stream(index.schema().getPropertyIds())
                        .mapToObj(tokens::propertyKeyGetName)
                        .toList());
            }
        });
        return found;
    }

    /** Whether nodes can be listed by label, or else relationships by type. */
    public boolean hasLookupIndex(boolean ofNodes) {
        for (Iterator<IndexDescriptor> indexes = kernel.schemaRead().indexesGetAllNonLocking(); indexes.hasNext(); ) {
            IndexDescriptor index = indexes.next();
            if (index.getIndexType() == IndexType.LOOKUP
                    && (index.schema().entityType() == EntityType.NODE) == ofNodes) {
                return isOnline(index);
            }
        }
        return false;
    }

    private boolean isOnline(IndexDescriptor index) {
        try {
            return kernel.schemaRead().indexGetStateNonLocking(index) == InternalIndexState.ONLINE;
        } catch (IndexNotFoundKernelException droppedMeanwhile) {
            return false;
        }
    }
}

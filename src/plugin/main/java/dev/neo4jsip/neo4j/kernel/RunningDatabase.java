package dev.neo4jsip.neo4j.kernel;

import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.neo4j.common.DependencyResolver;
import org.neo4j.dbms.api.DatabaseManagementService;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.event.DatabaseEventContext;
import org.neo4j.graphdb.event.DatabaseEventListenerAdapter;
import org.neo4j.internal.kernel.api.security.SecurityContext;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.kernel.internal.GraphDatabaseAPI;
import org.neo4j.storageengine.api.TransactionIdStore;

/** One database from its start to its stop: which transactions it has stored, and who is told of the next. */
public final class RunningDatabase {
    private static final Map<TransactionIdStore, RunningDatabase> RUNNING = new ConcurrentHashMap<>();

    /** Neither method may wait for long. */
    public interface Observer {
        /** Commits arrive in any order. */
        void committed(Commit commit);

        /** There has been a commit that cannot be described.  */
        void missed();
    }

    private final GraphDatabaseAPI database;
    private final DatabaseManagementService service;
    private final TransactionIdStore ids;
    private final Method lastApplied;
    private volatile boolean isStopping;
    private final Map<Object, Runnable> onStop = new ConcurrentHashMap<>();

    private RunningDatabase(DependencyResolver resolver, TransactionIdStore ids) {
        this.ids = ids;
        // A procedure's own handle would give every new transaction the rights of that first caller.
        database = resolver.resolveDependency(GraphDatabaseAPI.class);
        service = resolver.resolveDependency(DatabaseManagementService.class);
        lastApplied = Arrays.stream(TransactionIdStore.class.getMethods())
                .filter(method -> Set.of("getLastClosedTransactionId", "getHighestGapFreeClosedTransactionId")
                        .contains(method.getName()))
                .findFirst()
                .orElseThrow(() -> new NoSuchMethodError("the id of the last applied transaction"));
        service.registerDatabaseEventListener(new StopListener());
    }

    /** Throws if the server lacks an API. */
    static RunningDatabase of(GraphDatabaseService database) {
        DependencyResolver resolver = ((GraphDatabaseAPI) database).getDependencyResolver();
        TransactionIdStore ids = resolver.resolveDependency(TransactionIdStore.class);
        RunningDatabase store = RUNNING.get(ids);
        return store != null ? store : RUNNING.computeIfAbsent(ids, unused -> new RunningDatabase(resolver, ids));
    }

    /** It advances before the change is applied, so no later transaction can be visible. */
    public long lastCommitted() {
        return ids.getLastCommittedTransactionId();
    }

    /** Every transaction up to this one is visible in full. */
    public long lastApplied() {
        try {
            return (Long) lastApplied.invoke(ids);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Tells an observer of the commits that begin from now on, until the result is run. */
    public Runnable observe(Observer observer) {
        CommitListener listener = new CommitListener(observer);
        String name = database.databaseName();
        service.registerTransactionEventListener(name, listener);
        return () -> service.unregisterTransactionEventListener(name, listener);
    }

    /** A new transaction that may read everything. */
    public KernelSession openSession() {
        return new KernelSession(this, database.beginTx());
    }

    /** A new transaction with a caller's rights. */
    public Transaction beginAs(SecurityContext rights) {
        return database.beginTransaction(KernelTransaction.Type.EXPLICIT, rights);
    }

    public boolean isRunning() {
        return !isStopping && database.isAvailable();
    }

    /** Sets what an owner does when the database stops, which it also does before it is dropped. */
    public void onStop(Object owner, Runnable action) {
        onStop.put(owner, action);
    }

    private final class StopListener extends DatabaseEventListenerAdapter {
        @Override
        public void databaseShutdown(DatabaseEventContext event) {
            if (event.getDatabaseName().equals(database.databaseName())) {
                isStopping = true;
                onStop.values().forEach(Runnable::run);
                RUNNING.remove(ids);
                service.unregisterDatabaseEventListener(this);
            }
        }
    }
}

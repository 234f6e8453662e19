package dev.neo4jsip.testing;

import dev.neo4jsip.neo4j.kernel.KernelSession;
import dev.neo4jsip.neo4j.kernel.RunningDatabase;
import java.util.Objects;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Transaction;
import org.neo4j.logging.NullLog;

/** The kernel's view of a transaction, as a procedure gets it. */
public final class Sessions {
    private Sessions() {}

    public static KernelSession of(GraphDatabaseService database, Transaction transaction) {
        return Objects.requireNonNull(KernelSession.of(database, transaction, NullLog.getInstance()));
    }

    public static RunningDatabase storeOf(GraphDatabaseService database) {
        try (Transaction transaction = database.beginTx()) {
            return of(database, transaction).store();
        }
    }
}

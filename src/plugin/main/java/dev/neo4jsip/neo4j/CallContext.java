package dev.neo4jsip.neo4j;

import dev.neo4jsip.neo4j.call.CallGuard;
import dev.neo4jsip.neo4j.call.Caller;
import dev.neo4jsip.neo4j.kernel.KernelSession;
import java.util.function.Function;
import java.util.stream.Stream;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Transaction;
import org.neo4j.internal.kernel.api.security.SecurityContext;
import org.neo4j.logging.Log;
import org.neo4j.procedure.TerminationGuard;
import org.neo4j.procedure.memory.ProcedureMemory;

/** What Neo4j gives a procedure, from which this jar's procedures and the chemistry jar's make their calls. */
public record CallContext(
        GraphDatabaseService database,
        Log log,
        Transaction transaction,
        TerminationGuard termination,
        SecurityContext security,
        ProcedureMemory memory) {
    public <T> Stream<T> call(Function<Caller, Stream<T>> body) {
        KernelSession session = KernelSession.of(database, transaction, log);
        return new Caller(database, transaction, session, security, new CallGuard(termination, memory.newTracker()))
                .run(body);
    }
}

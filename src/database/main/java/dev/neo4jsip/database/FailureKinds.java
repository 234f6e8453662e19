package dev.neo4jsip.database;

import java.util.stream.Stream;
import org.neo4j.driver.exceptions.Neo4jException;
import org.neo4j.driver.exceptions.ServiceUnavailableException;
import org.neo4j.driver.exceptions.SessionExpiredException;
import org.neo4j.graphdb.QueryExecutionException;
import org.neo4j.kernel.api.exceptions.Status;

/** Tells the failures of the embedded API and of the driver apart by what a caller can do about them. */
public final class FailureKinds {
    private FailureKinds() {}

    /** If so, a commit that was under way may or may not have taken effect. */
    public static boolean isLostConnection(DatabaseException failure) {
        return causes(failure)
                .anyMatch(e -> e instanceof ServiceUnavailableException || e instanceof SessionExpiredException);
    }

    /** Whether the same work may succeed a moment later. */
    static boolean isTransient(DatabaseException failure) {
        return isLostConnection(failure)
                || (!isTooLarge(failure) && codes(failure).anyMatch(code -> code.contains(".TransientError.")));
    }

    /** Whether the transaction needed more memory than Neo4j allows it. */
    public static boolean isTooLarge(DatabaseException failure) {
        return codes(failure)
                .anyMatch(
                        code -> code.endsWith("MemoryPoolOutOfMemoryError") || code.endsWith("TransactionMemoryLimit"));
    }

    private static Stream<Throwable> causes(Throwable failure) {
        Stream.Builder<Throwable> causes = Stream.builder();
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            causes.add(cause);
        }
        return causes.build();
    }

    private static Stream<String> codes(Throwable failure) {
        return causes(failure).map(FailureKinds::code);
    }

    private static String code(Throwable failure) {
        if (failure instanceof Neo4jException remote) {
            return String.valueOf(remote.code());
        }
        if (failure instanceof QueryExecutionException embedded) {
            return String.valueOf(embedded.getStatusCode());
        }
        return failure instanceof Status.HasStatus known && known.status() != null
                ? known.status().code().serialize()
                : "";
    }
}

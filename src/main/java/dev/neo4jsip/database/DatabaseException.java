package dev.neo4jsip.database;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.driver.exceptions.Neo4jException;
import org.neo4j.driver.exceptions.ServiceUnavailableException;
import org.neo4j.driver.exceptions.SessionExpiredException;
import org.neo4j.graphdb.QueryExecutionException;
import org.neo4j.kernel.api.exceptions.Status;

/** Neo4j refused a statement, or could not be started or reached. */
public final class DatabaseException extends RuntimeException {
    private static final long serialVersionUID = 1;

    DatabaseException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }

    /** Neo4j wraps a procedure's own message in the names of Java classes. */
    static DatabaseException of(Exception cause) {
        return new DatabaseException(
                String.valueOf(cause.getMessage()).replaceFirst("Caused by: [\\w.$]+(Exception|Error): ", ""), cause);
    }

    /** If so, a commit that was under way may or may not have taken effect. */
    public boolean isLostConnection() {
        return causes().anyMatch(e -> e instanceof ServiceUnavailableException || e instanceof SessionExpiredException);
    }

    /** Whether the same work may succeed a moment later. */
    boolean isTransient() {
        return isLostConnection() || (!isTooLarge() && codes().anyMatch(code -> code.contains(".TransientError.")));
    }

    /** Whether the transaction needed more memory than Neo4j allows it. */
    boolean isTooLarge() {
        return codes().anyMatch(
                        code -> code.endsWith("MemoryPoolOutOfMemoryError") || code.endsWith("TransactionMemoryLimit"));
    }

    private Stream<Throwable> causes() {
        Stream.Builder<Throwable> causes = Stream.builder();
        for (Throwable cause = this; cause != null; cause = cause.getCause()) {
            causes.add(cause);
        }
        return causes.build();
    }

    private Stream<String> codes() {
        return causes().map(DatabaseException::code);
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

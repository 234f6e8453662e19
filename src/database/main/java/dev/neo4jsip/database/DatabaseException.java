package dev.neo4jsip.database;

import org.jspecify.annotations.Nullable;

/** Neo4j refused a statement, or could not be started or reached. */
public final class DatabaseException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public DatabaseException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }

    /** Neo4j wraps a procedure's own message in the names of Java classes. */
    static DatabaseException of(Exception cause) {
        return new DatabaseException(
                String.valueOf(cause.getMessage()).replaceFirst("Caused by: [\\w.$]+(Exception|Error): ", ""), cause);
    }
}

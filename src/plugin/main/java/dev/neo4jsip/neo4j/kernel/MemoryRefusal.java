package dev.neo4jsip.neo4j.kernel;

import org.neo4j.kernel.api.exceptions.Status;

/** A call that does not fit in memory. Its status tells a driver whether trying again can help. */
public final class MemoryRefusal extends IllegalStateException implements Status.HasStatus {
    private static final long serialVersionUID = 1;

    private final transient Status status;

    private MemoryRefusal(String message, Status status) {
        super(message);
        this.status = status;
    }

    /** For a limit of Neo4j's, whose status it keeps. */
    public static IllegalStateException after(RuntimeException refused, String message) {
        return refused instanceof Status.HasStatus known
                ? new MemoryRefusal(message, known.status())
                : new IllegalStateException(message);
    }

    /** For memory that other calls hold just now. */
    public static IllegalStateException forNow(String message) {
        return new MemoryRefusal(message, Status.General.MemoryPoolOutOfMemoryError);
    }

    @Override
    public Status status() {
        return status;
    }
}

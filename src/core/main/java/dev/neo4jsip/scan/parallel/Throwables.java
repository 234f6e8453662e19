package dev.neo4jsip.scan.parallel;

import org.jspecify.annotations.Nullable;

/** Carries what one thread caught to the thread that has to know. */
public final class Throwables {
    private Throwables() {}

    /** Does nothing if there was no failure. */
    public static void rethrow(@Nullable Throwable failure) {
        if (failure instanceof Error error) {
            throw error;
        }
        if (failure instanceof RuntimeException exception) {
            throw exception;
        }
    }
}

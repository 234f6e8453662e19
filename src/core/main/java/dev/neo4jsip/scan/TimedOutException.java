package dev.neo4jsip.scan;

/** The deadline passed before the answer was complete. */
public final class TimedOutException extends RuntimeException {
    private static final long serialVersionUID = 1;

    TimedOutException(long milliseconds) {
        super("The search timed out after " + milliseconds + " ms, so there may be matches that it did not return."
                + " Raise timeoutMs or narrow the search");
    }
}

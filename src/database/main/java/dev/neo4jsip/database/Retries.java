package dev.neo4jsip.database;

import java.util.concurrent.CancellationException;
import java.util.function.Supplier;

/** Repeats work after a transient error or a lost connection, with growing pauses. The work must be safe to repeat. */
public final class Retries {
    private static final long FIRST_PAUSE_MILLIS = 100;
    private static final long LONGEST_PAUSE_MILLIS = 5_000;

    private final int limit;
    private final Runnable cancellation;

    /** {@code cancellation} throws if the work is no longer wanted. */
    public Retries(int limit, Runnable cancellation) {
        this.limit = limit;
        this.cancellation = cancellation;
    }

    public <T> T run(Supplier<T> work) {
        long pause = FIRST_PAUSE_MILLIS;
        for (int retries = 0; ; retries++) {
            try {
                return work.get();
            } catch (DatabaseException e) {
                if (retries >= limit || !FailureKinds.isTransient(e)) {
                    throw e;
                }
            }
            checkWanted();
            sleep(pause);
            pause = Math.min(2 * pause, LONGEST_PAUSE_MILLIS);
        }
    }

    public void checkWanted() {
        cancellation.run();
    }

    private static void sleep(long millis) {
        try {
            Thread.sleep(millis);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        }
    }
}

package dev.neo4jsip.cli;

import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** While it is open, Ctrl-C does not end the process at once: the command gets time to stop in good order. */
final class ShutdownWatch implements AutoCloseable {
    private static final int GRACE_SECONDS = 60;

    private final CompletableFuture<Boolean> finished = new CompletableFuture<>();
    private volatile boolean requested;

    ShutdownWatch() {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            requested = true;
            finished.completeOnTimeout(false, GRACE_SECONDS, TimeUnit.SECONDS).join();
        }));
    }

    void check() {
        if (requested) {
            throw new CancellationException("interrupted");
        }
    }

    @Override
    public void close() {
        finished.complete(true);
    }
}

package dev.neo4jsip.chem.molecule;

import dev.neo4jsip.graph.Guard;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;

/**
 * CDK recurses along a molecule and cannot be interrupted. So work on a long SMILES gets a thread with a deep stack, which
 * the caller can walk away from. The limits on molecules bound how long that thread goes on.
 */
final class ToolkitThread {
    private static final int LONGEST_ON_THE_CALLERS_THREAD = 500;
    private static final long STACK_BYTES = 64L << 20;
    private static final long POLL_MILLIS = 5;

    private ToolkitThread() {}

    static boolean isNeededFor(String smiles) {
        return smiles.length() > LONGEST_ON_THE_CALLERS_THREAD;
    }

    /** The work is given a guard that ends it once the caller has left. */
    static <T> T call(Guard guard, Function<Guard, T> work) {
        FutureTask<T> task = new FutureTask<>(() -> work.apply(() -> {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException();
            }
        }));
        Thread thread = new Thread(null, task, "sip-large-molecule", STACK_BYTES);
        thread.setDaemon(true);
        thread.start();
        try {
            while (true) {
                try {
                    return task.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
                } catch (TimeoutException notYet) {
                    guard.check();
                }
            }
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException failure ? failure : new IllegalStateException(e.getCause());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("The call was interrupted");
        } finally {
            task.cancel(true);
        }
    }
}

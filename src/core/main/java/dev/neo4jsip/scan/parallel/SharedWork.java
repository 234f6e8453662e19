package dev.neo4jsip.scan.parallel;

import dev.neo4jsip.graph.Guard;

/**
 * Work on one graph that other threads can join. It belongs to no thread: whoever has time runs a slice. The {@link
 * GraphTask} that offers it runs slices too, and alone reads the outcome, in whatever form and order suits it.
 */
public interface SharedWork {
    /** Whether a further thread would find something to do now. It may turn true again. Must be quick. */
    boolean hasWork();

    /**
     * Works for about a millisecond, or waits briefly if nothing is free. A failure is kept for the offering task.
     *
     * @param guard polled during the slice; an exception from it ends the work for all threads
     * @param thread that of the calling thread, through which memory is reserved
     */
    void runSlice(Guard guard, ThreadGuard thread);

    /** Ends the work, and returns when no slice is running. */
    void stop();
}

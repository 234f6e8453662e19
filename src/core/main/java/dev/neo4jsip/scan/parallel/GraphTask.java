package dev.neo4jsip.scan.parallel;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What one worker does with each graph that it is given. It moves between threads, but is used by one at a time. */
public interface GraphTask<T> {
    /** Turns to a graph. This must be quick: the work is done in {@link #advance}. */
    void start(int graph);

    /** Works until it adds a result or its {@link #work} reaches {@code pauseAt}. True if the graph is finished. */
    boolean advance(long pauseAt, List<T> results);

    /** Adds what there is to say about a graph whose time ran out. */
    void cutOff(List<T> results);

    long work();

    /** What other threads can join on the current graph, if anything. Any thread may ask. */
    default @Nullable SharedWork sharedWork() {
        return null;
    }
}

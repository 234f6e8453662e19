package dev.neo4jsip.scan.parallel;

import dev.neo4jsip.graph.GraphVersion;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Hands each graph of a version to the task for its layer. */
public final class LayeredTask<T> implements GraphTask<T> {
    private final GraphVersion graphs;
    private final GraphTask<T> base;
    private final GraphTask<T> overlay;
    private volatile GraphTask<T> current;

    public LayeredTask(GraphVersion graphs, GraphTask<T> base, GraphTask<T> overlay) {
        this.graphs = graphs;
        this.base = base;
        this.overlay = overlay;
        current = base;
    }

    @Override
    public void start(int graph) {
        GraphTask<T> next = graphs.layerOf(graph) == graphs.layers().get(0) ? base : overlay;
        next.start(graph);
        if (current != next) {
            current = next;
        }
    }

    @Override
    public boolean advance(long pauseAt, List<T> results) {
        return current.advance(pauseAt - (current == base ? overlay : base).work(), results);
    }

    @Override
    public void cutOff(List<T> results) {
        current.cutOff(results);
    }

    @Override
    public long work() {
        return base.work() + overlay.work();
    }

    @Override
    public @Nullable SharedWork sharedWork() {
        return current.sharedWork();
    }
}

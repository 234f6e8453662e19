package dev.neo4jsip.census;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.scan.parallel.ChunkRunner;
import dev.neo4jsip.scan.parallel.GraphTask;
import dev.neo4jsip.solver.model.Meter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A task that has one result for each graph, which it gets from coloured components. */
abstract class ComponentsTask<T> implements GraphTask<T> {
    final GraphSet graphs;
    final ChunkRunner<T> runner;
    final Meter meter;
    int graph;

    private final EdgeColours edges;
    private final Refinement refinement;
    private boolean isRefining;

    ComponentsTask(GraphSet graphs, EdgeColours edges, ChunkRunner<T> runner) {
        this.graphs = graphs;
        this.edges = edges;
        this.runner = runner;
        meter = new Meter(runner);
        refinement = new Refinement(graphs, edges, meter);
    }

    /** Null if it paused, and then the next call must be for the same graph. */
    final @Nullable List<Component> componentsOf(int wanted, long pauseAt, Guard memory) {
        if (!isRefining) {
            refinement.start(wanted);
        }
        isRefining = !refinement.advance(pauseAt);
        return isRefining ? null : Component.allOf(graphs, wanted, edges, refinement, memory);
    }

    @Override
    public final void start(int next) {
        graph = next;
    }

    @Override
    public final void cutOff(List<T> results) {
        throw new IllegalStateException("Finding the class of graph " + graphs.key(graph)
                + " took longer than graphTimeoutMs, so no class is given");
    }

    @Override
    public final long work() {
        return meter.work();
    }
}

package dev.neo4jsip.scan.task;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.scan.parallel.GraphTask;
import dev.neo4jsip.solver.clique.CliqueSearch;
import dev.neo4jsip.solver.clique.MaximumClique;
import dev.neo4jsip.solver.model.Meter;
import java.util.Arrays;
import java.util.List;

/** Finds each graph's maximum clique. */
public final class CliqueTask<T> implements GraphTask<T> {
    public interface CliqueFactory<T> {
        T of(int graph, List<Integer> vertices, boolean optimal);
    }

    private final CliqueFactory<T> factory;
    private final GraphSet graphs;
    private final Meter meter;
    private final MaximumClique search;
    private int graph;

    public CliqueTask(GraphSet graphs, Guard guard, CliqueFactory<T> factory) {
        this.factory = factory;
        this.graphs = graphs;
        meter = new Meter(guard);
        search = new MaximumClique(meter);
    }

    @Override
    public void start(int next) {
        graph = next;
        CliqueSearch.Lists lists = new CliqueSearch.Lists(
                graphs.adjacency().start,
                graphs.adjacency().neighbour,
                graphs.firstVertex(next),
                graphs.firstVertex(next + 1));
        search.start(lists, 0, Integer.MAX_VALUE);
    }

    @Override
    public boolean advance(long pauseAt, List<T> results) {
        return search.advance(pauseAt) && results.add(best(true));
    }

    @Override
    public void cutOff(List<T> results) {
        results.add(best(false));
    }

    private T best(boolean optimal) {
        return factory.of(graph, Arrays.stream(search.best()).sorted().boxed().toList(), optimal);
    }

    @Override
    public long work() {
        return meter.work();
    }
}

package dev.neo4jsip.scan;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.solver.clique.CliqueSearch;
import dev.neo4jsip.solver.clique.MaximumClique;
import dev.neo4jsip.solver.model.Meter;
import java.util.Arrays;
import java.util.List;

/** Finds each graph's maximum clique. */
final class CliqueTask implements GraphTask<Clique> {
    private final GraphSet graphs;
    private final Meter meter;
    private final MaximumClique search;
    private int graph;

    CliqueTask(GraphSet graphs, Guard guard) {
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
    public boolean advance(long pauseAt, List<Clique> results) {
        return search.advance(pauseAt) && results.add(best(true));
    }

    @Override
    public void cutOff(List<Clique> results) {
        results.add(best(false));
    }

    private Clique best(boolean optimal) {
        return new Clique(graph, Arrays.stream(search.best()).sorted().boxed().toList(), optimal);
    }

    @Override
    public long work() {
        return meter.work();
    }
}

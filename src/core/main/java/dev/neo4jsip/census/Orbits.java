package dev.neo4jsip.census;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.graph.Network;
import dev.neo4jsip.scan.Cursor;
import dev.neo4jsip.scan.Options;
import dev.neo4jsip.scan.TaskScan;
import dev.neo4jsip.scan.parallel.ChunkRunner;
import dev.neo4jsip.scan.parallel.GraphTask;
import dev.neo4jsip.scan.parallel.SharedWork;
import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Each vertex's graphlet degree vector: in how many induced shapes of up to some size it has each place, in Pržulj's numbering.
 * Labels, types, directions, loops and parallel relationships are ignored.
 */
public final class Orbits {
    private final Catalogue catalogue;

    /** By orbit: 15 for size 4, and 73 for size 5. */
    public record OfVertex(int graph, int vertex, List<BigInteger> counts) {}

    public Orbits(int size) {
        catalogue = Catalogue.of(size, false, true);
    }

    /** Of the options it takes the graphs, the threads and the time-outs. Reading fails when one of those ends. */
    public Cursor<OfVertex> of(GraphSet graphs, Options options, Guard guard) {
        return TaskScan.failingAtDeadline(
                options.select(graphs), options, guard, runner -> new Task(graphs, options, runner));
    }

    private final class Task implements GraphTask<OfVertex> {
        private final GraphSet graphs;
        private final GraphletCounter counter;
        private @Nullable Network network;
        private int graph;
        private int given;

        Task(GraphSet graphs, Options options, ChunkRunner<?> runner) {
            this.graphs = graphs;
            counter = new GraphletCounter(catalogue, options.tuning(), runner);
        }

        @Override
        public void start(int next) {
            graph = next;
            given = 0;
        }

        @Override
        public boolean advance(long pauseAt, List<OfVertex> results) {
            if (network == null) {
                network = Network.of(graphs, graph, false, counter.memory);
                counter.start(network);
            }
            if (given == 0 && !counter.advance(pauseAt)) {
                return false;
            }
            if (given < network.size) {
                results.add(
                        new OfVertex(graph, graphs.firstVertex(graph) + given, counter.at(network.numberOf[given])));
                given++;
                return false;
            }
            network = null;
            counter.end();
            return true;
        }

        @Override
        public void cutOff(List<OfVertex> results) {
            throw new IllegalStateException(
                    "Counting the orbits of graph " + graphs.key(graph) + " took longer than graphTimeoutMs");
        }

        @Override
        public long work() {
            return counter.meter.work();
        }

        @Override
        public @Nullable SharedWork sharedWork() {
            return counter.sharedWork();
        }
    }
}

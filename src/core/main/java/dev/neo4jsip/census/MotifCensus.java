package dev.neo4jsip.census;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.graph.Network;
import dev.neo4jsip.scan.Cursor;
import dev.neo4jsip.scan.Options;
import dev.neo4jsip.scan.TaskScan;
import dev.neo4jsip.scan.parallel.ChunkRunner;
import dev.neo4jsip.scan.parallel.GraphSelection;
import dev.neo4jsip.scan.parallel.GraphTask;
import dev.neo4jsip.scan.parallel.SharedWork;
import it.unimi.dsi.fastutil.HashCommon;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The induced count of every connected shape of one size, in each graph of a set. Labels, types, loops and parallel
 * relationships are ignored.
 *
 * <pre>{@code
 * try (Cursor<MotifCount> counts = new MotifCensus(4, false, 100).of(graphs, new Options(), Guard.NONE, () -> {})) { ... }
 * }</pre>
 *
 * Of the options it takes the graphs, the seed, the threads and the time-outs. That for one graph holds for each random graph too.
 */
public final class MotifCensus {
    private final Catalogue catalogue;
    private final int samples;
    // The catalogue's smaller shapes only serve the formula.
    private final int firstEntry;

    /** The counts in a graph, or with a {@code sample} from 1 on, in one of its random graphs. Null if time ran out. */
    private record Counted(int graph, int sample, @Nullable List<BigInteger> counts) {}

    /** @param samples the number of random graphs with the same degrees that each graph is compared with */
    public MotifCensus(int size, boolean directed, int samples) {
        if (samples < 0) {
            throw new IllegalArgumentException("samples must be at least 0, but is " + samples);
        }
        catalogue = Catalogue.of(size, directed, false);
        this.samples = samples;
        firstEntry = (int)
                catalogue.motifs.stream().filter(motif -> motif.size() < size).count();
    }

    /** In the order of each graph's results. Undirected shapes are in Pržulj's. */
    public List<Motif> motifs() {
        return List.copyOf(catalogue.motifs.subList(firstEntry, catalogue.count()));
    }

    /** A result for every graph and shape. {@code progress} runs on the reading thread, after each graph and each random graph. */
    public Cursor<MotifCount> of(GraphSet graphs, Options options, Guard guard, Runnable progress) {
        GraphSelection chosen = options.select(graphs);
        long items = chosen.size() * (samples + 1L);
        if (items > Integer.MAX_VALUE) {
            throw new IllegalArgumentException(
                    chosen.size() + " graphs with " + samples + " samples each are too many for one call");
        }
        Cursor<Counted> counted = TaskScan.cuttingOffAtDeadline(
                GraphSelection.all((int) items), options, guard, runner -> new Task(graphs, chosen, options, runner));
        return new Cursor<>() {
            private Iterator<MotifCount> ofOneGraph = Collections.emptyIterator();
            private @Nullable Counted ahead;

            @Override
            public @Nullable MotifCount next() {
                if (!ofOneGraph.hasNext()) {
                    Counted own = ahead == null ? counted.next() : ahead;
                    ahead = null;
                    ofOneGraph = own == null ? ofOneGraph : withSamples(own).iterator();
                }
                return ofOneGraph.hasNext() ? ofOneGraph.next() : null;
            }

            private List<MotifCount> withSamples(Counted own) {
                progress.run();
                Moments[] moments = new Moments[samples == 0 ? 0 : catalogue.count()];
                Arrays.setAll(moments, entry -> new Moments());
                int taken = 0;
                for (; taken < samples; taken++) {
                    Counted sample = counted.next();
                    if (sample == null || sample.sample() == 0) {
                        ahead = sample;
                        break;
                    }
                    IntStream.range(firstEntry, moments.length)
                            .forEach(entry -> moments[entry].add(
                                    Objects.requireNonNull(sample.counts()).get(entry)));
                    progress.run();
                }
                return results(own, moments, taken == samples);
            }

            @Override
            public void close() {
                counted.close();
            }
        };
    }

    private List<MotifCount> results(Counted own, Moments[] moments, boolean hasAllSamples) {
        List<BigInteger> counts = own.counts();
        boolean complete = counts != null && hasAllSamples;
        List<MotifCount> results = new ArrayList<>();
        for (int entry = firstEntry; entry < catalogue.count(); entry++) {
            BigInteger count = counts == null ? BigInteger.ZERO : counts.get(entry);
            Moments random = complete && samples > 0 ? moments[entry] : null;
            results.add(new MotifCount(
                    own.graph(),
                    catalogue.motifs.get(entry),
                    count,
                    complete,
                    random == null ? null : random.mean(),
                    random == null ? null : random.zScore(count)));
        }
        return results;
    }

    /** Its items are each graph, followed by its random graphs. One of those that is cut off gives no result. */
    private final class Task implements GraphTask<Counted> {
        private final GraphSet graphs;
        private final GraphSelection chosen;
        private final long seed;
        private final GraphletCounter counter;
        private int graph;
        private int sample;
        private boolean hasBegun;

        Task(GraphSet graphs, GraphSelection chosen, Options options, ChunkRunner<?> runner) {
            this.graphs = graphs;
            this.chosen = chosen;
            seed = options.seed();
            counter = new GraphletCounter(catalogue, options.tuning(), runner);
        }

        @Override
        public void start(int item) {
            graph = chosen.graphAt(item / (samples + 1));
            sample = item % (samples + 1);
            hasBegun = false;
        }

        @Override
        public boolean advance(long pauseAt, List<Counted> results) {
            if (!hasBegun) {
                hasBegun = true;
                Network network = Network.of(graphs, graph, catalogue.isDirected, counter.memory);
                long ownSeed = HashCommon.murmurHash3(HashCommon.murmurHash3(seed) + sample);
                counter.start(
                        sample == 0 ? network : Switching.shuffle(network, ownSeed, counter.memory, counter.meter));
            }
            if (!counter.advance(pauseAt)) {
                return false;
            }
            List<BigInteger> counts = counter.totals();
            counter.end();
            return results.add(new Counted(graph, sample, counts));
        }

        @Override
        public void cutOff(List<Counted> results) {
            counter.end();
            if (sample == 0) {
                results.add(new Counted(graph, sample, null));
            }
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

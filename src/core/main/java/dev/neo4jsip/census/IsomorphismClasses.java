package dev.neo4jsip.census;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.scan.Cursor;
import dev.neo4jsip.scan.Options;
import dev.neo4jsip.scan.TaskScan;
import dev.neo4jsip.scan.parallel.ChunkRunner;
import dev.neo4jsip.scan.parallel.GraphSelection;
import dev.neo4jsip.scan.parallel.RefundableGuard;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Divides a collection into classes of isomorphic graphs. Label sets, types, loops and the numbers of parallel relationships
 * must be equal; properties are ignored. A hash only proposes a class, and a mapping onto the first confirms each member.
 *
 * <pre>{@code
 * for (List<Integer> members : new IsomorphismClasses(true).of(graphs, new Options(), Guard.NONE)) {
 *     System.out.println(members.stream().map(graphs::key).toList());
 * }
 * }</pre>
 */
public final class IsomorphismClasses {
    private static final long BYTES_PER_GRAPH = 160;

    private final boolean directed;

    public IsomorphismClasses(boolean directed) {
        this.directed = directed;
    }

    /**
     * The numbers of each class's graphs, ascending, and the classes in the order of their first graphs. Of the options it
     * takes the graphs, the threads and the time-outs, and it fails when one of those ends. The memory of the result stays
     * reserved.
     */
    public List<List<Integer>> of(GraphSet graphs, Options options, Guard guard) {
        GraphSelection selection = options.select(graphs);
        Guard timed = guard.and(options.deadline());
        timed.check();
        guard.reserve(BYTES_PER_GRAPH * selection.size());
        try (RefundableGuard memory = new RefundableGuard(timed)) {
            memory.reserve(12L * graphs.graphCount());
            int[] all =
                    IntStream.range(0, selection.size()).map(selection::graphAt).toArray();
            Division division =
                    new Division(graphs, new EdgeColours(graphs.adjacency(), directed, memory), options, guard);
            division.hash(all);
            for (int[] open = all; open.length > 0; ) {
                open = division.refutedAmong(division.propose(open));
            }
            Map<Integer, List<Integer>> classes = new LinkedHashMap<>();
            for (int graph : all) {
                classes.computeIfAbsent(division.representative[graph], first -> new IntArrayList(1))
                        .add(graph);
            }
            return List.copyOf(classes.values());
        }
    }

    private static final class Division {
        private final GraphSet graphs;
        private final EdgeColours edges;
        private final Options options;
        private final Guard guard;
        private final long[] hashes;
        private final int[] representative;

        Division(GraphSet graphs, EdgeColours edges, Options options, Guard guard) {
            this.graphs = graphs;
            this.edges = edges;
            this.options = options;
            this.guard = guard;
            hashes = new long[graphs.graphCount()];
            representative = new int[graphs.graphCount()];
        }

        void hash(int[] all) {
            try (Cursor<Long> found = TaskScan.failingAtDeadline(
                    GraphSelection.only(all), options, guard, runner -> new HashTask(graphs, edges, runner))) {
                for (int graph : all) {
                    hashes[graph] = Objects.requireNonNull(found.next());
                }
            }
        }

        /** Makes the first of each hash the representative of the others, and returns those. */
        int[] propose(int[] open) {
            Long2IntOpenHashMap firstWith = new Long2IntOpenHashMap();
            for (int graph : open) {
                firstWith.putIfAbsent(hashes[graph], graph);
                representative[graph] = firstWith.get(hashes[graph]);
            }
            return IntStream.of(open)
                    .filter(graph -> representative[graph] != graph)
                    .toArray();
        }

        int[] refutedAmong(int[] proposed) {
            IntArrayList refuted = new IntArrayList();
            try (Cursor<Boolean> confirmed = TaskScan.failingAtDeadline(
                    GraphSelection.only(proposed),
                    options,
                    guard,
                    runner -> new IsomorphismTask(graphs, edges, graph -> representative[graph], options, runner))) {
                for (int graph : proposed) {
                    if (!Objects.requireNonNull(confirmed.next())) {
                        refuted.add(graph);
                    }
                }
            }
            return refuted.toIntArray();
        }
    }

    private static final class HashTask extends ComponentsTask<Long> {
        private final RefundableGuard memory;

        HashTask(GraphSet graphs, EdgeColours edges, ChunkRunner<Long> runner) {
            super(graphs, edges, runner);
            memory = new RefundableGuard(runner);
        }

        @Override
        public boolean advance(long pauseAt, List<Long> results) {
            List<Component> components = componentsOf(graph, pauseAt, memory);
            if (components != null) {
                results.add(components.stream()
                        .mapToLong(component -> component.hash)
                        .sum());
                memory.release();
            }
            return components != null;
        }
    }
}

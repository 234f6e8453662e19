package dev.neo4jsip.scan;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.pattern.values.Values;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The graphs that a scan visits, in order. */
final class Selection {
    private final int size;
    private final int @Nullable [] chosen;

    private Selection(int size, int @Nullable [] chosen) {
        this.size = size;
        this.chosen = chosen;
    }

    static Selection of(GraphSet graphs, Options options) {
        return options.graphs == null
                ? new Selection(graphs.graphCount(), null)
                : among(IntStream.range(0, graphs.graphCount()), graphs, options.graphs);
    }

    /** Only some ascending graphs. */
    static Selection of(int[] candidates, GraphSet graphs, Options options) {
        return options.graphs == null
                ? new Selection(candidates.length, candidates)
                : among(Arrays.stream(candidates), graphs, options.graphs);
    }

    /** Only the graphs that have one of some ascending vertices. */
    static Selection having(int[] vertices, GraphSet graphs, Options options) {
        IntArrayList holders = new IntArrayList(1);
        for (int vertex : vertices) {
            int graph = graphs.graphOf(vertex);
            if (holders.isEmpty() || holders.topInt() != graph) {
                holders.add(graph);
            }
        }
        return of(holders.toIntArray(), graphs, options);
    }

    private static Selection among(IntStream candidates, GraphSet graphs, @Nullable Set<@Nullable Object> keys) {
        int[] chosen = candidates
                .filter(graph -> keys == null || keys.contains(Values.groupingKey(graphs.key(graph))))
                .toArray();
        return new Selection(chosen.length, chosen);
    }

    /** The same graphs by ascending score, and of equals in their own order. */
    Selection sortedBy(IntToDoubleFunction score) {
        double[] scores =
                IntStream.range(0, size).map(this::graphAt).mapToDouble(score).toArray();
        int[] positions = IntStream.range(0, size).toArray();
        IntArrays.stableSort(positions, (a, b) -> Double.compare(scores[a], scores[b]));
        return new Selection(size, Arrays.stream(positions).map(this::graphAt).toArray());
    }

    int size() {
        return size;
    }

    int graphAt(int position) {
        return chosen == null ? position : chosen[position];
    }
}

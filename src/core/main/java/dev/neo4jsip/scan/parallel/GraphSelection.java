package dev.neo4jsip.scan.parallel;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.GraphVersion;
import dev.neo4jsip.pattern.values.Values;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The graphs that a scan visits, in order. */
public final class GraphSelection {
    private static final int COMPARISONS_PER_LOOK_UP = 16;

    private final int size;
    private final int @Nullable [] chosen;

    private GraphSelection(int size, int @Nullable [] chosen) {
        this.size = size;
        this.chosen = chosen;
    }

    /** The graphs with one of some {@link Values#groupingKey grouping keys}, or all if {@code keys} is null. */
    public static GraphSelection of(GraphVersion graphs, @Nullable Set<@Nullable Object> keys) {
        return keys == null
                ? all(graphs.graphCount())
                : all(graphs.graphCount()).withKeys(keys, graphs);
    }

    /** The numbers from 0 up to {@code count}. */
    public static GraphSelection all(int count) {
        return new GraphSelection(count, null);
    }

    /** Some graphs, in the order given. */
    public static GraphSelection only(int[] graphs) {
        return new GraphSelection(graphs.length, graphs);
    }

    /** Only some ascending graphs. */
    public static GraphSelection of(int[] candidates, GraphVersion graphs, @Nullable Set<@Nullable Object> keys) {
        GraphSelection all = only(candidates);
        return keys == null ? all : all.withKeys(keys, graphs);
    }

    /** The graphs, ascending, that have one of some ascending vertices. */
    public static int[] graphsHaving(int[] vertices, GraphSet graphs) {
        IntArrayList having = new IntArrayList(1);
        for (int vertex : vertices) {
            if (having.isEmpty() || vertex >= graphs.firstVertex(having.topInt() + 1)) {
                having.add(graphs.graphOf(vertex));
            }
        }
        return having.toIntArray();
    }

    private GraphSelection withKeys(Set<@Nullable Object> keys, GraphVersion graphs) {
        int[] among = chosen;
        IntStream candidates = graphs.isSortedByKey() && keys.size() < size / COMPARISONS_PER_LOOK_UP
                ? keys.stream()
                        .mapToInt(graphs::find)
                        .filter(graph -> graph >= 0 && (among == null || Arrays.binarySearch(among, graph) >= 0))
                        .sorted()
                        .distinct()
                : IntStream.range(0, size).map(this::graphAt);
        int[] kept = candidates
                .filter(graph -> keys.contains(Values.groupingKey(graphs.key(graph))))
                .toArray();
        return only(kept);
    }

    /** The same graphs by ascending score, and of equals in their own order. */
    public GraphSelection sortedBy(IntToDoubleFunction score) {
        double[] scores =
                IntStream.range(0, size).map(this::graphAt).mapToDouble(score).toArray();
        int[] positions = IntStream.range(0, size).toArray();
        IntArrays.stableSort(positions, (a, b) -> Double.compare(scores[a], scores[b]));
        return new GraphSelection(
                size, Arrays.stream(positions).map(this::graphAt).toArray());
    }

    public int size() {
        return size;
    }

    public int graphAt(int position) {
        return chosen == null ? position : chosen[position];
    }
}

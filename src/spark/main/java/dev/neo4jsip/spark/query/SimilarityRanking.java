package dev.neo4jsip.spark.query;

import static dev.neo4jsip.spark.query.CommonSubgraphQuery.OPTIMAL;
import static dev.neo4jsip.spark.query.CommonSubgraphQuery.SIMILARITY;
import static dev.neo4jsip.spark.query.CommonSubgraphQuery.SIZE;

import dev.neo4jsip.pattern.values.Values;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the most similar graphs, and of equals the earlier. As in {@code sip.mcs}, one graph that was cut off makes no row
 * optimal, and there is then at least one row.
 */
final class SimilarityRanking implements RowReducer {
    final int minSize;

    private final long places;
    private final TreeSet<@Nullable Object[]> leaders =
            new TreeSet<>(Comparator.<@Nullable Object[]>comparingDouble(row -> -similarity(row))
                    .thenComparing((a, b) -> Values.sortOrder(a[BlockQuery.GRAPH], b[BlockQuery.GRAPH])));
    private @Nullable Object @Nullable [] cutOff;

    SimilarityRanking(long places, int minSize) {
        this.places = places;
        this.minSize = minSize;
    }

    /** The similarity that a later graph must exceed. */
    double bar() {
        return leaders.size() < places ? 0 : similarity(leaders.last());
    }

    @Override
    public @Nullable Object @Nullable [] offer(@Nullable Object[] row) {
        if (cutOff == null && Boolean.FALSE.equals(row[OPTIMAL])) {
            cutOff = row;
        }
        if ((Long) Objects.requireNonNull(row[SIZE]) >= minSize) {
            leaders.add(row);
        }
        if (leaders.size() > places) {
            leaders.pollLast();
        }
        return null;
    }

    @Override
    public boolean isFull() {
        return false;
    }

    @Override
    public List<@Nullable Object[]> finish() {
        if (cutOff != null && leaders.isEmpty()) {
            return Collections.singletonList(cutOff);
        }
        leaders.forEach(row -> row[OPTIMAL] = cutOff == null);
        return List.copyOf(leaders);
    }

    private static double similarity(@Nullable Object[] row) {
        return (Double) Objects.requireNonNull(row[SIMILARITY]);
    }
}

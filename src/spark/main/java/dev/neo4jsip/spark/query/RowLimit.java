package dev.neo4jsip.spark.query;

import dev.neo4jsip.scan.Options;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Lets rows through until it has seen enough of the kind that counts. */
final class RowLimit implements RowReducer {
    private final Predicate<@Nullable Object[]> counts;
    private long left;

    private RowLimit(long limit, Predicate<@Nullable Object[]> counts) {
        this.counts = counts;
        left = limit;
    }

    static @Nullable RowReducer ifSet(long limit, Predicate<@Nullable Object[]> counts) {
        return limit == Options.NONE ? null : new RowLimit(limit, counts);
    }

    @Override
    public @Nullable Object[] offer(@Nullable Object[] row) {
        left -= counts.test(row) ? 1 : 0;
        return row;
    }

    @Override
    public boolean isFull() {
        return left == 0;
    }

    @Override
    public List<@Nullable Object[]> finish() {
        return List.of();
    }
}

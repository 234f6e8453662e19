package dev.neo4jsip.spark.query;

import dev.neo4jsip.scan.Cursor;
import dev.neo4jsip.scan.Options;
import dev.neo4jsip.scan.Scan;
import dev.neo4jsip.scan.TimedOutException;
import dev.neo4jsip.spark.pack.Block;
import dev.neo4jsip.spark.task.Cursors;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.types.StructField;
import org.jspecify.annotations.Nullable;

/** The number of matches, in all or in each graph. */
final class CountQuery implements BlockQuery {
    private final PreparedPattern prepared;
    private final @Nullable RowReducer reducer;

    CountQuery(PreparedPattern prepared) {
        this.prepared = prepared;
        SearchConfig config = prepared.config();
        reducer = config.perGraph && config.limit == Options.NONE ? null : new Sum(config.perGraph, config.limit);
    }

    @Override
    public List<StructField> cells() {
        return CountRow.CELLS;
    }

    @Override
    public List<Column> columns() {
        return CountRow.columns();
    }

    @Override
    public Cursor<@Nullable Object[]> ask(Block block) {
        return Cursors.map(count(block), CountRow::cells);
    }

    @Override
    public @Nullable RowReducer reducer() {
        return reducer;
    }

    private Cursor<CountRow> count(Block block) {
        try {
            Scan scan = prepared.scan(block);
            return prepared.config().perGraph
                    ? Cursors.map(scan.countPerGraph(), count -> CountRow.of(block.key(count.graph()), count))
                    : Cursors.of(Stream.of(CountRow.of(null, scan.count())).iterator());
        } catch (TimedOutException beforeTheSearch) {
            return Cursors.of(prepared.config().keysIn(block).stream()
                    .map(key -> CountRow.zero(key, false))
                    .iterator());
        }
    }

    /** Adds counts up to the limit, and marks the one that reaches it incomplete. Gives the counts, or else their total. */
    private static final class Sum implements RowReducer {
        private final boolean perGraph;
        private final @Nullable BigInteger limit;
        private CountRow total;

        Sum(boolean perGraph, long limit) {
            this.perGraph = perGraph;
            this.limit = limit == Options.NONE ? null : BigInteger.valueOf(limit);
            total = CountRow.zero(null, limit > 0);
        }

        @Override
        public @Nullable Object @Nullable [] offer(@Nullable Object[] row) {
            CountRow count = CountRow.read(row);
            if (limit != null && total.matches().add(count.matches()).compareTo(limit) >= 0) {
                count = count.cutTo(limit.subtract(total.matches()));
            }
            total = total.plus(count);
            return perGraph ? count.cells() : null;
        }

        @Override
        public boolean isFull() {
            return total.matches().equals(limit);
        }

        @Override
        public List<@Nullable Object[]> finish() {
            return perGraph ? List.of() : List.<@Nullable Object[]>of(total.cells());
        }
    }
}

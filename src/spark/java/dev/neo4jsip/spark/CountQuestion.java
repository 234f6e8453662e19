package dev.neo4jsip.spark;

import dev.neo4jsip.scan.Cursor;
import dev.neo4jsip.scan.Options;
import dev.neo4jsip.scan.Scan;
import dev.neo4jsip.scan.TimedOutException;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.types.StructField;
import org.jspecify.annotations.Nullable;

/** The number of matches, in all or in each graph. */
final class CountQuestion implements Question {
    private final Query query;
    private final @Nullable Sieve sieve;

    CountQuestion(Query query) {
        this.query = query;
        SearchConfig config = query.config();
        sieve = config.perGraph && config.limit == Options.NONE ? null : new Sum(config.perGraph, config.limit);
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
    public @Nullable Sieve sieve() {
        return sieve;
    }

    private Cursor<CountRow> count(Block block) {
        try {
            Scan scan = query.scan(block);
            return query.config().perGraph
                    ? Cursors.map(scan.countPerGraph(), count -> CountRow.of(block.key(count.graph()), count))
                    : Cursors.of(Stream.of(CountRow.of(null, scan.count())).iterator());
        } catch (TimedOutException beforeTheSearch) {
            return Cursors.of(query.config().keysIn(block).stream()
                    .map(key -> CountRow.zero(key, false))
                    .iterator());
        }
    }

    /** Adds counts up to the limit, and marks the one that reaches it incomplete. Gives the counts, or else their total. */
    private static final class Sum implements Sieve {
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

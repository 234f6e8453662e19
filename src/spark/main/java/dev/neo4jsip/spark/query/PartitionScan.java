package dev.neo4jsip.spark.query;

import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.scan.Cursor;
import dev.neo4jsip.spark.pack.Block;
import dev.neo4jsip.spark.task.Cursors;
import dev.neo4jsip.spark.task.TaskGuard;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.jspecify.annotations.Nullable;

/** One task's work on a request. It ends each row with its pattern's position and a number that keeps the rows' order. */
final class PartitionScan {
    private static final int ADDED_CELLS = 2;

    private final SearchRequest request;
    private final SearchConfig config;
    private final Guard guard = new TaskGuard();
    // By the pattern's position: those that this task has met.
    private final Map<Integer, BlockQuery> queries = new TreeMap<>();
    private long sequence;

    PartitionScan(SearchRequest request) {
        this.request = request;
        config = request.config();
    }

    /** Asks every pattern of one block before it turns to the next, so a block is packed or fetched once. */
    Iterator<Row> scan(Iterator<Block> blocks) {
        List<Integer> patterns =
                IntStream.range(0, request.patterns().size()).boxed().toList();
        patterns.forEach(this::query);
        return andThenTheRest(Cursors.flatMap(
                blocks,
                block -> Cursors.flatMap(
                        patterns.iterator(),
                        pattern -> reduce(pattern, () -> query(pattern).ask(block)))));
    }

    /** Takes all partitions' rows for some patterns, in the order of their graphs. */
    Iterator<Row> merge(Iterator<Row> rows) {
        return andThenTheRest(Cursors.flatMap(rows, row -> {
            @Nullable Object[] cells = new Object[row.length() - ADDED_CELLS];
            Arrays.setAll(cells, row::get);
            return reduce(
                    row.getInt(cells.length),
                    () -> Cursors.of(Collections.singleton(cells).iterator()));
        }));
    }

    private BlockQuery query(int pattern) {
        return queries.computeIfAbsent(pattern, position -> request.query(position, config, guard));
    }

    private Cursor<Row> reduce(int pattern, Supplier<Cursor<@Nullable Object[]>> source) {
        guard.check();
        RowReducer reducer = query(pattern).reducer();
        if (reducer == null) {
            return numbered(pattern, source.get());
        }
        if (reducer.isFull()) {
            return Cursors.of(Collections.emptyIterator());
        }
        return numbered(pattern, new Reduced(source.get(), reducer));
    }

    private Iterator<Row> andThenTheRest(Cursor<Row> rows) {
        List<Supplier<Cursor<Row>>> parts = new ArrayList<>();
        parts.add(() -> rows);
        parts.add(() -> Cursors.flatMap(queries.keySet().iterator(), this::rest));
        return Cursors.iterator(Cursors.flatMap(parts.iterator(), Supplier::get));
    }

    private Cursor<Row> rest(int pattern) {
        RowReducer reducer = query(pattern).reducer();
        return numbered(
                pattern,
                Cursors.of(
                        reducer == null
                                ? Collections.emptyIterator()
                                : reducer.finish().iterator()));
    }

    private Cursor<Row> numbered(Integer pattern, Cursor<@Nullable Object[]> rows) {
        return Cursors.map(rows, cells -> {
            @Nullable Object[] row = Arrays.copyOf(cells, cells.length + ADDED_CELLS);
            row[cells.length] = pattern;
            row[cells.length + 1] = sequence++;
            return RowFactory.create(row);
        });
    }

    private record Reduced(Cursor<@Nullable Object[]> source, RowReducer reducer)
            implements Cursor<@Nullable Object[]> {
        @Override
        public @Nullable Object @Nullable [] next() {
            while (!reducer.isFull()) {
                @Nullable Object[] offered = source.next();
                if (offered == null) {
                    return null;
                }
                @Nullable Object[] kept = reducer.offer(offered);
                if (kept != null) {
                    return kept;
                }
            }
            return null;
        }

        @Override
        public void close() {
            source.close();
        }
    }
}

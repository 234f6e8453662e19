package dev.neo4jsip.spark;

import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.scan.Cursor;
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
final class Pass {
    private static final int ADDED_CELLS = 2;

    private final Request request;
    private final SearchConfig config;
    private final Guard guard = new TaskGuard();
    // By the pattern's position: those that this task has met.
    private final Map<Integer, Question> questions = new TreeMap<>();
    private long sequence;

    Pass(Request request) {
        this.request = request;
        config = request.config();
    }

    /** Asks every pattern of one block before it turns to the next, so a block is packed or fetched once. */
    Iterator<Row> scan(Iterator<Block> blocks) {
        List<Integer> patterns =
                IntStream.range(0, request.patterns().size()).boxed().toList();
        patterns.forEach(this::question);
        return andThenTheRest(Cursors.flatMap(
                blocks,
                block -> Cursors.flatMap(
                        patterns.iterator(),
                        pattern -> sift(pattern, () -> question(pattern).ask(block)))));
    }

    /** Takes all partitions' rows for some patterns, in the order of their graphs. */
    Iterator<Row> merge(Iterator<Row> rows) {
        return andThenTheRest(Cursors.flatMap(rows, row -> {
            @Nullable Object[] cells = new Object[row.length() - ADDED_CELLS];
            Arrays.setAll(cells, row::get);
            return sift(
                    row.getInt(cells.length),
                    () -> Cursors.of(Collections.singleton(cells).iterator()));
        }));
    }

    private Question question(int pattern) {
        return questions.computeIfAbsent(pattern, position -> request.question(position, config, guard));
    }

    private Cursor<Row> sift(int pattern, Supplier<Cursor<@Nullable Object[]>> source) {
        guard.check();
        Sieve sieve = question(pattern).sieve();
        if (sieve == null) {
            return numbered(pattern, source.get());
        }
        if (sieve.isFull()) {
            return Cursors.of(Collections.emptyIterator());
        }
        return numbered(pattern, new Sifted(source.get(), sieve));
    }

    private Iterator<Row> andThenTheRest(Cursor<Row> rows) {
        List<Supplier<Cursor<Row>>> parts = new ArrayList<>();
        parts.add(() -> rows);
        parts.add(() -> Cursors.flatMap(questions.keySet().iterator(), this::rest));
        return Cursors.iterator(Cursors.flatMap(parts.iterator(), Supplier::get));
    }

    private Cursor<Row> rest(int pattern) {
        Sieve sieve = question(pattern).sieve();
        return numbered(
                pattern,
                Cursors.of(
                        sieve == null
                                ? Collections.emptyIterator()
                                : sieve.finish().iterator()));
    }

    private Cursor<Row> numbered(Integer pattern, Cursor<@Nullable Object[]> rows) {
        return Cursors.map(rows, cells -> {
            @Nullable Object[] row = Arrays.copyOf(cells, cells.length + ADDED_CELLS);
            row[cells.length] = pattern;
            row[cells.length + 1] = sequence++;
            return RowFactory.create(row);
        });
    }

    private record Sifted(Cursor<@Nullable Object[]> source, Sieve sieve) implements Cursor<@Nullable Object[]> {
        @Override
        public @Nullable Object @Nullable [] next() {
            while (!sieve.isFull()) {
                @Nullable Object[] offered = source.next();
                if (offered == null) {
                    return null;
                }
                @Nullable Object[] kept = sieve.offer(offered);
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

package dev.neo4jsip.solver.walk.totals;

import dev.neo4jsip.pattern.Output;
import dev.neo4jsip.pattern.values.Values;
import dev.neo4jsip.solver.walk.moves.Counts;
import dev.neo4jsip.solver.walk.moves.Frame;
import dev.neo4jsip.solver.walk.moves.GrowingReservation;
import dev.neo4jsip.solver.walk.totals.Totals.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The rows of an output. With a limit it keeps only the best, and drops a row that is worse than all those at its sort keys. */
final class Ranking {
    private static final int BYTES_PER_ROW = 96;
    private static final int SLACK = 64;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Entry(@Nullable Object[] keys, Row row, long bytes) {}

    private final Frame frame;
    private final List<Supplier<@Nullable Object>> items;
    private final List<Supplier<@Nullable Object>> keys;
    private final boolean[] isDescending;
    private final boolean keepsRows;
    private final long wanted;
    private final GrowingReservation memory = new GrowingReservation();
    private final List<Entry> entries = new ArrayList<>();
    private @Nullable Entry worst;
    private long count;

    Ranking(Output output, Frame frame) {
        this.frame = frame;
        items = output.items().stream().map(frame::compile).toList();
        keys = output.order().stream().map(key -> frame.compile(key.value())).toList();
        isDescending = new boolean[keys.size()];
        IntStream.range(0, keys.size())
                .forEach(i -> isDescending[i] = output.order().get(i).isDescending());
        keepsRows = !items.isEmpty();
        wanted = output.limit() > Output.NO_LIMIT - output.skip() ? Output.NO_LIMIT : output.skip() + output.limit();
    }

    void restart() {
        entries.clear();
        memory.empty();
        worst = null;
        count = 0;
    }

    long count() {
        return count;
    }

    void take() {
        long times = frame.weight == Counts.LARGE ? Long.MAX_VALUE : frame.weight;
        count = count + times < 0 ? Long.MAX_VALUE : count + times;
        @Nullable Object[] sortKeys = keepsRows ? evaluate(keys) : null;
        if (sortKeys == null || (worst != null && compareKeys(sortKeys, worst.keys()) > 0)) {
            return;
        }
        @Nullable Object[] values = evaluate(items);
        add(new Entry(sortKeys, new Row(values, times), BYTES_PER_ROW + bytesOf(sortKeys) + bytesOf(values)));
    }

    private void add(Entry entry) {
        if (worst == null || compare(entry, worst) < 0) {
            memory.add(entry.bytes());
            entries.add(entry);
            if ((entries.size() - SLACK) / 2 > wanted) {
                sort();
            }
        }
    }

    private static @Nullable Object[] evaluate(List<Supplier<@Nullable Object>> expressions) {
        @Nullable Object[] values = new Object[expressions.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = Totals.valueOf(expressions.get(i));
        }
        return values;
    }

    static long bytesOf(@Nullable Object[] values) {
        long bytes = 0;
        for (Object value : values) {
            bytes += Values.bytes(value);
        }
        return bytes;
    }

    void merge(Ranking other) {
        other.entries.forEach(this::add);
    }

    void reserveCopies(long times) {
        if (times > Integer.MAX_VALUE / 2) {
            throw new Totals.NoValue("a list cannot have that many items");
        }
        memory.add(Long.BYTES * times);
    }

    void drainTo(List<Row> rows) {
        entries.forEach(entry -> rows.add(entry.row()));
        entries.clear();
        memory.empty();
    }

    List<Row> sorted() {
        sort();
        return entries.stream().map(Entry::row).toList();
    }

    private void sort() {
        entries.sort(this::compare);
        int kept = 0;
        for (long left = wanted; kept < entries.size() && left > 0; kept++) {
            left -= entries.get(kept).row().times();
            worst = left <= 0 && wanted != Output.NO_LIMIT ? entries.get(kept) : worst;
        }
        List<Entry> dropped = entries.subList(kept, entries.size());
        dropped.forEach(entry -> memory.add(-entry.bytes()));
        dropped.clear();
    }

    private int compareKeys(@Nullable Object[] a, @Nullable Object[] b) {
        for (int i = 0; i < a.length; i++) {
            int order = Values.normalSortOrder(a[i], b[i]);
            if (order != 0) {
                return isDescending[i] ? -order : order;
            }
        }
        return 0;
    }

    /** Ties are broken by the values, so that the order depends neither on the threads nor on the plan. */
    private int compare(Entry a, Entry b) {
        frame.spend(4);
        int order = compareKeys(a.keys(), b.keys());
        for (int i = 0; order == 0 && i < items.size(); i++) {
            order = Values.strictOrder(a.row().values()[i], b.row().values()[i]);
        }
        return order;
    }
}

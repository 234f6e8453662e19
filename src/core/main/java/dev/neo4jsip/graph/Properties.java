package dev.neo4jsip.graph;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.objects.ObjectArrayList;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Property values of vertices or of relationships, one column for each key. */
public final class Properties implements Serializable {
    private static final long serialVersionUID = 1;

    private static final Column ABSENT = new Column(new Object[0], 0);

    private final Map<String, Column> columns = new HashMap<>();

    /** The values of one key. */
    public static final class Column implements Serializable {
        private static final long serialVersionUID = 1;

        private final @Nullable Object[] values;
        private final long valueBytes;

        private transient @Nullable OrderKeys orderKeys;

        private Column(@Nullable Object[] values, long valueBytes) {
            this.values = values;
            this.valueBytes = valueBytes;
        }

        private static Column of(@Nullable Object[] values, Guard guard) {
            long bytes = 0;
            for (int i = 0; i < values.length; i++) {
                guard.checkAtStep(i);
                bytes += bytesOf(values[i]);
            }
            return new Column(values, bytes);
        }

        public @Nullable Object get(int element) {
            return element < values.length ? values[element] : null;
        }

        private synchronized OrderKeys orderKeys(String key) {
            if (orderKeys == null) {
                orderKeys = new OrderKeys(key, values);
            }
            return orderKeys;
        }
    }

    private Properties() {}

    public Column column(String key) {
        return columns.getOrDefault(key, ABSENT);
    }

    /** Made on the first call. */
    public OrderKeys orderKeys(String key) {
        return column(key).orderKeys(key);
    }

    /** Those of an element that are not null. */
    Map<String, Object> valuesOf(int element) {
        Map<String, Object> values = new HashMap<>();
        columns.forEach((key, column) -> values.compute(key, (unused, none) -> column.get(element)));
        return values;
    }

    public Set<String> keys() {
        return Set.copyOf(columns.keySet());
    }

    long bytes() {
        long bytes = 0;
        for (Column column : columns.values()) {
            bytes += 4L * column.values.length + column.valueBytes;
        }
        return bytes;
    }

    Properties with(String key, @Nullable Object[] values) {
        Properties more = new Properties();
        more.columns.putAll(columns);
        more.put(key, Column.of(values, Guard.NONE));
        return more;
    }

    /** The values of some elements, numbered by their positions. */
    public Properties picked(int[] elements, Guard guard) {
        Properties picked = new Properties();
        columns.forEach((key, column) -> {
            @Nullable Object[] values = new Object[elements.length];
            Arrays.setAll(values, i -> column.get(elements[i]));
            picked.put(key, Column.of(values, guard));
        });
        return picked;
    }

    Properties withOnly(Set<String> keys) {
        Properties fewer = new Properties();
        fewer.columns.putAll(columns);
        fewer.columns.keySet().retainAll(keys);
        return fewer;
    }

    /** A column without values is the same as none. */
    private void put(String key, Column column) {
        if (column.valueBytes == 0) {
            columns.remove(key);
        } else {
            columns.put(key, column);
        }
    }

    /** Whether an element has these values and no others. */
    public boolean holds(int element, Map<String, Object> values) {
        return columns.keySet().containsAll(values.keySet())
                && columns.entrySet().stream()
                        .allMatch(column ->
                                Objects.deepEquals(column.getValue().get(element), values.get(column.getKey())));
    }

    static Properties gather(List<Properties> sources, CopyPlan moves, Guard guard) {
        Set<String> keys = new HashSet<>();
        sources.forEach(source -> keys.addAll(source.columns.keySet()));
        Properties gathered = new Properties();
        for (String key : keys) {
            gathered.put(key, Column.of(gather(sources, key, moves), guard));
        }
        return gathered;
    }

    private static @Nullable Object[] gather(List<Properties> sources, String key, CopyPlan moves) {
        return moves.gather(
                source -> {
                    Column column = sources.get(source).columns.get(key);
                    return column == null ? null : column.values;
                },
                new Object[moves.size()]);
    }

    /**
     * Shares the columns that stay as they are.
     *
     * @param removed the old elements that {@code moves} leaves out
     * @param written by new number, all values of some elements
     */
    public Properties patched(
            CopyPlan moves, int oldSize, int[] removed, Int2ObjectMap<Map<String, Object>> written, Guard guard) {
        Set<String> keys = new HashSet<>(columns.keySet());
        written.values().forEach(values -> keys.addAll(values.keySet()));
        Properties patched = new Properties();
        for (String key : keys) {
            guard.check();
            Column old = column(key);
            if (moves.keepsAll(oldSize)
                    && written.int2ObjectEntrySet().stream()
                            .allMatch(row -> Objects.deepEquals(
                                    old.get(row.getIntKey()), row.getValue().get(key)))) {
                patched.put(key, old);
                continue;
            }
            @Nullable Object[] values = gather(List.of(this), key, moves);
            long bytes = old.valueBytes;
            for (int element : removed) {
                bytes -= bytesOf(old.get(element));
            }
            for (Int2ObjectMap.Entry<Map<String, Object>> row : written.int2ObjectEntrySet()) {
                Object value = row.getValue().get(key);
                bytes += bytesOf(value) - bytesOf(values[row.getIntKey()]);
                values[row.getIntKey()] = value;
            }
            patched.put(key, new Column(values, bytes));
        }
        return patched;
    }

    public int columnCount() {
        return columns.size();
    }

    /** Roughly what a value occupies on the heap. */
    public static long bytesOf(@Nullable Object value) {
        if (value instanceof String text) {
            return 40L + text.length();
        }
        if (value instanceof List<?> list) {
            return 32 + list.stream().mapToLong(item -> 4 + bytesOf(item)).sum();
        }
        return value == null ? 0 : value instanceof Number || value instanceof Boolean ? 24 : 96;
    }

    static final class Builder {
        private final Map<String, ObjectArrayList<Object>> columns = new HashMap<>();

        void set(int element, String key, Object value) {
            ObjectArrayList<Object> column = columns.computeIfAbsent(key, unused -> new ObjectArrayList<>());
            if (column.size() <= element) {
                column.ensureCapacity(Math.max(element + 1, Integer.highestOneBit(element) << 1));
                column.size(element + 1);
            }
            column.set(element, value);
        }

        Properties build(int[] order, Guard guard) {
            Properties built = new Properties();
            columns.forEach((key, column) -> {
                Object[] values = new Object[order.length];
                for (int i = 0; i < order.length; i++) {
                    guard.checkAtStep(i);
                    if (order[i] < column.size()) {
                        values[i] = column.get(order[i]);
                    }
                }
                built.put(key, Column.of(values, guard));
            });
            return built;
        }
    }
}

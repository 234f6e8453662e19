package dev.neo4jsip.graph;

import it.unimi.dsi.fastutil.objects.ObjectArrayList;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Property values of vertices or of relationships, one column for each key. */
public final class Properties implements Serializable {
    private static final long serialVersionUID = 1;

    /** The order key of a missing value. */
    public static final long NO_KEY = Long.MIN_VALUE;

    private static final Column ABSENT = new Column(new Object[0]);

    private final Map<String, Column> columns = new HashMap<>();
    private long bytes;

    /** The values of one key. */
    public static final class Column implements Serializable {
        private static final long serialVersionUID = 1;

        private final @Nullable Object[] values;

        private transient volatile long @Nullable [] orderKeys;

        private Column(@Nullable Object[] values) {
            this.values = values;
        }

        public @Nullable Object get(int element) {
            return element < values.length ? values[element] : null;
        }

        /** By element, a number that orders as its value does; null unless all values are of one type that allows it. */
        public long @Nullable [] orderKeys() {
            long[] keys = orderKeys;
            if (keys == null) {
                keys = OrderKeys.of(values);
                orderKeys = keys;
            }
            return keys.length == 0 ? null : keys;
        }
    }

    private Properties() {}

    public Column column(String key) {
        return columns.getOrDefault(key, ABSENT);
    }

    public Set<String> keys() {
        return Set.copyOf(columns.keySet());
    }

    long bytes() {
        return bytes;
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
                    built.bytes += 4 + bytesOf(values[i]);
                }
                built.columns.put(key, new Column(values));
            });
            return built;
        }
    }
}

package dev.neo4jsip.pattern.values;

import it.unimi.dsi.fastutil.HashCommon;
import java.lang.reflect.Array;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.time.temporal.TemporalAmount;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Cypher's equality and ordering. They work on normal forms: {@code Long}, {@code Double}, {@code String},
 * {@code Boolean}, {@code List}, {@code Map}, the {@code java.time} instants, {@link Span} and {@link Point}. Anything
 * else, such as a vector, is compared by {@code equals}.
 */
public final class Values {
    private static final int LONGEST_DESCRIPTION = 60;

    /** The result of comparing two values. Only the first three make any of {@code <, <=, >, >=} true. */
    public enum Order {
        LESS,
        EQUAL,
        GREATER,
        /** A number and NaN: every comparison is false. */
        UNORDERED,
        /** A null, or types without a common order: every comparison is null. */
        UNKNOWN;

        static Order of(int sign) {
            return sign < 0 ? LESS : sign > 0 ? GREATER : EQUAL;
        }
    }

    private Values() {}

    public static @Nullable Object normalise(@Nullable Object value) {
        return normalise(value, UnaryOperator.identity());
    }

    /** {@code other} converts the values of types that are not known here, at any depth. */
    public static @Nullable Object normalise(@Nullable Object value, UnaryOperator<Object> other) {
        if (value == null || value instanceof Long || value instanceof String || value instanceof Double) {
            return value;
        }
        if (value instanceof StoredEntity) {
            return other.apply(value);
        }
        if (value instanceof Integer || value instanceof Short || value instanceof Byte) {
            return ((Number) value).longValue();
        }
        if (value instanceof Number number) {
            return number.doubleValue();
        }
        if (value instanceof Character) {
            return value.toString();
        }
        if (value instanceof OffsetDateTime dateTime) {
            return dateTime.toZonedDateTime();
        }
        if (value instanceof TemporalAmount amount) {
            return Span.of(amount);
        }
        if (asList(value) instanceof List<?> list) {
            List<@Nullable Object> items = new ArrayList<>(list.size());
            list.forEach(item -> items.add(normalise(item, other)));
            return Collections.unmodifiableList(items);
        }
        if (value instanceof Map<?, ?> map) {
            Map<String, @Nullable Object> entries = new TreeMap<>();
            map.forEach((key, item) -> entries.put(String.valueOf(key), normalise(item, other)));
            return Collections.unmodifiableMap(entries);
        }
        Point point = HostPoints.read(value);
        return point != null ? point : other.apply(value);
    }

    /** Roughly what a value in normal form occupies on the heap, erring on the high side. */
    public static long bytes(@Nullable Object value) {
        if (value == null || value instanceof Number || value instanceof Boolean || value instanceof StoredEntity) {
            return 32;
        }
        if (value instanceof List<?> list) {
            return 64 + list.stream().mapToLong(Values::bytes).sum();
        }
        if (value instanceof Map<?, ?> map) {
            return 96
                    + map.entrySet().stream()
                            .mapToLong(entry -> 40 + bytes(entry.getKey()) + bytes(entry.getValue()))
                            .sum();
        }
        if (value instanceof StoredEntity.Path path) {
            return bytes(path.steps());
        }
        // The text of any other value, such as a vector, grows with its size.
        return 48 + 2L * value.toString().length();
    }

    /** An array as a list; anything else as it is. */
    public static @Nullable Object asList(@Nullable Object value) {
        if (value == null || !value.getClass().isArray()) {
            return value;
        }
        List<@Nullable Object> items = new ArrayList<>();
        for (int i = 0; i < Array.getLength(value); i++) {
            items.add(Array.get(value, i));
        }
        return items;
    }

    /** A form of any value whose {@code equals} groups as Cypher does: 1 and 1.0 give the same. */
    public static @Nullable Object groupingKey(@Nullable Object raw) {
        Object value = normalise(raw);
        if (value instanceof Double number && numbersEqual(number.longValue(), number)) {
            return number.longValue();
        }
        if (value instanceof List<?> list) {
            List<@Nullable Object> keys = new ArrayList<>();
            list.forEach(item -> keys.add(groupingKey(item)));
            return keys;
        }
        if (value instanceof Map<?, ?> map) {
            Map<Object, @Nullable Object> keys = new HashMap<>();
            map.forEach((key, item) -> keys.put(key, groupingKey(item)));
            return keys;
        }
        return value;
    }

    /** A hash that values in normal form share if they are equal. */
    public static long hash(@Nullable Object value) {
        if (value instanceof Number number) {
            // Equal numbers agree in both forms. Adding zero turns -0.0 into 0.0.
            return Double.doubleToLongBits(number.doubleValue() + 0.0) + number.longValue();
        }
        if (value instanceof List<?> list) {
            long hash = 1;
            for (Object item : list) {
                hash = HashCommon.murmurHash3(hash + hash(item));
            }
            return hash;
        }
        if (value instanceof ZonedDateTime instant) {
            return instant.toLocalDateTime().hashCode();
        }
        return value == null ? 0 : value instanceof Map<?, ?> map ? map.size() : value.hashCode();
    }

    /** Whether {@code a = b} is true, as opposed to false or null. */
    public static boolean areEqual(@Nullable Object a, @Nullable Object b) {
        return Boolean.TRUE.equals(equal(a, b));
    }

    /** Cypher's {@code a = b}. */
    public static @Nullable Boolean equal(@Nullable Object a, @Nullable Object b) {
        if (a == null || b == null) {
            return null;
        }
        if (a instanceof Number x && b instanceof Number y) {
            return numbersEqual(x, y);
        }
        if (a instanceof List<?> x && b instanceof List<?> y) {
            return allEqual(x, y);
        }
        if (a instanceof Map<?, ?> x && b instanceof Map<?, ?> y) {
            if (!x.keySet().equals(y.keySet())) {
                return false;
            }
            return allEqual(new ArrayList<>(x.values()), new ArrayList<>(y.values()));
        }
        if (a instanceof ZonedDateTime x && b instanceof ZonedDateTime y) {
            // Neo4j does not tell apart the two passes through the hour that repeats when clocks go back.
            return x.toLocalDateTime().equals(y.toLocalDateTime())
                    && x.getZone().equals(y.getZone());
        }
        return a.equals(b);
    }

    /** Wider than their order: the two zeros are equal, and so are the largest integer and 2^63. */
    private static boolean numbersEqual(Number a, Number b) {
        if (a instanceof Long x && b instanceof Long y) {
            return x.longValue() == y.longValue();
        }
        return a.doubleValue() == b.doubleValue() && a.longValue() == b.longValue();
    }

    private static @Nullable Boolean allEqual(List<?> a, List<?> b) {
        if (a.size() != b.size()) {
            return false;
        }
        Boolean result = true;
        for (int i = 0; i < a.size(); i++) {
            Boolean same = equal(a.get(i), b.get(i));
            if (same == null) {
                result = null;
            } else if (!same) {
                return false;
            }
        }
        return result;
    }

    /** The order behind Cypher's {@code <} and {@code >}. */
    public static Order compare(@Nullable Object a, @Nullable Object b) {
        return ValueComparison.compare(a, b);
    }

    /** A total order on values of any type, after Cypher's {@code ORDER BY}. */
    public static int sortOrder(@Nullable Object a, @Nullable Object b) {
        return ValueComparison.sortOrder(normalise(a), normalise(b));
    }

    /** As {@link #sortOrder}, for values in normal form. */
    public static int normalSortOrder(@Nullable Object a, @Nullable Object b) {
        return a instanceof Long x && b instanceof Long y ? Long.compare(x, y) : ValueComparison.sortOrder(a, b);
    }

    /** Refines {@link #normalSortOrder}, so that only values that look the same tie: 1 comes before 1.0. */
    public static int strictOrder(@Nullable Object a, @Nullable Object b) {
        int order = normalSortOrder(a, b);
        return order != 0 || Objects.equals(a, b) ? order : String.valueOf(a).compareTo(String.valueOf(b));
    }

    /** A short rendering of a value for an error message. */
    public static String describe(@Nullable Object value) {
        if (value == null) {
            return "missing or null";
        }
        String text = value instanceof String ? "'" + value + "'" : String.valueOf(asList(value));
        return text.length() <= LONGEST_DESCRIPTION ? text : text.substring(0, LONGEST_DESCRIPTION) + "...";
    }
}

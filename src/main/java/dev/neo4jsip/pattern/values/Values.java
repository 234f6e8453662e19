package dev.neo4jsip.pattern.values;

import java.lang.reflect.Array;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZonedDateTime;
import java.time.temporal.TemporalAmount;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Cypher's equality and ordering. They work on normal forms: {@code Long}, {@code Double}, {@code String},
 * {@code Boolean}, {@code List}, {@code Map}, the {@code java.time} instants and {@link Span}. Anything else, such as a
 * point, is compared by {@code equals}.
 */
public final class Values {
    private static final int LONGEST_DESCRIPTION = 60;
    private static final List<Class<?>> TYPE_ORDER = List.of(
            Map.class,
            List.class,
            ZonedDateTime.class,
            LocalDateTime.class,
            LocalDate.class,
            OffsetTime.class,
            LocalTime.class,
            Span.class,
            String.class,
            Boolean.class,
            Number.class);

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
        if (value == null || value instanceof Long || value instanceof String || value instanceof Double) {
            return value;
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
            list.forEach(item -> items.add(normalise(item)));
            return Collections.unmodifiableList(items);
        }
        if (value instanceof Map<?, ?> map) {
            Map<String, @Nullable Object> entries = new TreeMap<>();
            map.forEach((key, item) -> entries.put(String.valueOf(key), normalise(item)));
            return Collections.unmodifiableMap(entries);
        }
        return value;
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
        if (value instanceof Double number && compareNumbers(number.longValue(), number) == Order.EQUAL) {
            return number.longValue();
        }
        if (value instanceof List<?> list) {
            List<@Nullable Object> keys = new ArrayList<>();
            list.forEach(item -> keys.add(groupingKey(item)));
            return keys;
        }
        return value;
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
            return compareNumbers(x, y) == Order.EQUAL;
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
        return a.equals(b);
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
        if (a instanceof Number x && b instanceof Number y) {
            return compareNumbers(x, y);
        }
        if (a instanceof String x && b instanceof String y) {
            return compareByCodePoint(x, y);
        }
        if (a instanceof List<?> x && b instanceof List<?> y) {
            for (int i = 0; i < Math.min(x.size(), y.size()); i++) {
                Order order = compare(x.get(i), y.get(i));
                if (order != Order.EQUAL) {
                    return order;
                }
            }
            return Order.of(x.size() - y.size());
        }
        if (a instanceof Boolean x && b instanceof Boolean y) {
            return Order.of(x.compareTo(y));
        }
        return compareInstants(a, b);
    }

    private static Order compareInstants(@Nullable Object a, @Nullable Object b) {
        if (a instanceof ZonedDateTime x && b instanceof ZonedDateTime y) {
            return Order.of(x.compareTo(y));
        }
        if (a instanceof LocalDate x && b instanceof LocalDate y) {
            return Order.of(x.compareTo(y));
        }
        if (a instanceof LocalDateTime x && b instanceof LocalDateTime y) {
            return Order.of(x.compareTo(y));
        }
        if (a instanceof LocalTime x && b instanceof LocalTime y) {
            return Order.of(x.compareTo(y));
        }
        if (a instanceof OffsetTime x && b instanceof OffsetTime y) {
            return Order.of(x.compareTo(y));
        }
        return Order.UNKNOWN;
    }

    private static Order compareNumbers(Number a, Number b) {
        if (a instanceof Long && b instanceof Long) {
            return Order.of(Long.compare(a.longValue(), b.longValue()));
        }
        double x = a.doubleValue();
        double y = b.doubleValue();
        if (x != y) {
            return x < y ? Order.LESS : x > y ? Order.GREATER : Order.UNORDERED;
        }
        if (a instanceof Long == b instanceof Long) {
            return Order.EQUAL;
        }
        // The integer may have been rounded on its way to a double.
        if (x == 0x1p63) {
            return a instanceof Long ? Order.LESS : Order.GREATER;
        }
        return Order.of(Long.compare(a.longValue(), b.longValue()));
    }

    private static Order compareByCodePoint(String a, String b) {
        for (int i = 0; i < Math.min(a.length(), b.length()); i++) {
            if (a.charAt(i) != b.charAt(i)) {
                return Order.of(a.codePointAt(i) - b.codePointAt(i));
            }
        }
        return Order.of(a.length() - b.length());
    }

    /** A total order on values of any type, after Cypher's {@code ORDER BY}. */
    public static int sortOrder(@Nullable Object rawA, @Nullable Object rawB) {
        Object a = normalise(rawA);
        Object b = normalise(rawB);
        if (!(a instanceof Long && b instanceof Long) && typeRank(a) != typeRank(b)) {
            return typeRank(a) - typeRank(b);
        }
        if (a instanceof List<?> x && b instanceof List<?> y) {
            for (int i = 0; i < Math.min(x.size(), y.size()); i++) {
                int order = sortOrder(x.get(i), y.get(i));
                if (order != 0) {
                    return order;
                }
            }
            return x.size() - y.size();
        }
        return switch (compare(a, b)) {
            case LESS -> -1;
            case EQUAL -> 0;
            case GREATER -> 1;
            case UNORDERED -> Boolean.compare(isNaN(a), isNaN(b));
            case UNKNOWN -> String.valueOf(a).compareTo(String.valueOf(b));
        };
    }

    private static boolean isNaN(@Nullable Object value) {
        return value instanceof Double number && number.isNaN();
    }

    private static int typeRank(@Nullable Object value) {
        int rank = 0;
        while (rank < TYPE_ORDER.size() && !TYPE_ORDER.get(rank).isInstance(value)) {
            rank++;
        }
        return rank;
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

package dev.neo4jsip.pattern.values;

import dev.neo4jsip.pattern.values.Values.Order;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Neo4j's two orders on values in normal form: the partial one of {@code <}, and the total one of {@code ORDER BY}. */
final class ValueComparison {
    private static final List<Class<?>> TYPE_ORDER = List.of(
            Map.class,
            StoredEntity.class,
            List.class,
            StoredEntity.Path.class,
            ZonedDateTime.class,
            LocalDateTime.class,
            LocalDate.class,
            OffsetTime.class,
            LocalTime.class,
            Span.class,
            String.class,
            Boolean.class,
            Number.class);

    private static final int RANK_OF_POINTS = 2 * TYPE_ORDER.indexOf(StoredEntity.Path.class) + 1;

    private ValueComparison() {}

    static Order compare(@Nullable Object a, @Nullable Object b) {
        if (a instanceof Number x && b instanceof Number y) {
            return compareNumbers(x, y);
        }
        if (a instanceof String x && b instanceof String y) {
            return compareByCodePoint(x, y);
        }
        if (a instanceof List<?> x && b instanceof List<?> y) {
            return compareLists(x, y);
        }
        if (a instanceof Map<?, ?> x && b instanceof Map<?, ?> y) {
            return compareLists(flatten(x), flatten(y));
        }
        if (a instanceof Boolean x && b instanceof Boolean y) {
            return Order.of(x.compareTo(y));
        }
        if (a instanceof StoredEntity x && b instanceof StoredEntity y) {
            return x.isNode() == y.isNode() ? Order.of(Long.compare(x.id(), y.id())) : Order.UNKNOWN;
        }
        if (a instanceof StoredEntity.Path x && b instanceof StoredEntity.Path y) {
            return compareLists(x.steps(), y.steps());
        }
        return compareInstants(a, b);
    }

    private static Order compareInstants(@Nullable Object a, @Nullable Object b) {
        if (a instanceof ZonedDateTime x && b instanceof ZonedDateTime y) {
            return compareZoned(x, y);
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

    /** One instant at one offset comes first without a zone's name. */
    private static Order compareZoned(ZonedDateTime a, ZonedDateTime b) {
        boolean aIsNamed = !(a.getZone() instanceof ZoneOffset);
        boolean bIsNamed = !(b.getZone() instanceof ZoneOffset);
        return aIsNamed != bIsNamed && a.isEqual(b) && a.getOffset().equals(b.getOffset())
                ? Order.of(Boolean.compare(aIsNamed, bIsNamed))
                : Order.of(a.compareTo(b));
    }

    private static Order compareLists(List<?> a, List<?> b) {
        for (int i = 0; i < Math.min(a.size(), b.size()); i++) {
            Order order = compare(a.get(i), b.get(i));
            boolean ties = order == Order.EQUAL || (order == Order.UNKNOWN && Values.areEqual(a.get(i), b.get(i)));
            if (!ties) {
                return order == Order.UNORDERED ? Order.UNKNOWN : order;
            }
        }
        return Order.of(a.size() - b.size());
    }

    /** Maps compare by size, then by their sorted keys, then by their values. */
    private static List<@Nullable Object> flatten(Map<?, ?> map) {
        List<@Nullable Object> items = new ArrayList<>();
        items.add((long) map.size());
        items.addAll(map.keySet());
        items.addAll(map.values());
        return items;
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
        // Here -0.0 is less than 0.
        if (x == 0 || a instanceof Long == b instanceof Long) {
            return Order.of(Double.compare(x, y));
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

    static int sortOrder(@Nullable Object a, @Nullable Object b) {
        if ((a == null || b == null || a.getClass() != b.getClass()) && typeRank(a) != typeRank(b)) {
            return typeRank(a) - typeRank(b);
        }
        if (a instanceof StoredEntity x && b instanceof StoredEntity y && x.isNode() != y.isNode()) {
            return x.isNode() ? -1 : 1;
        }
        if (a instanceof Map<?, ?> x && b instanceof Map<?, ?> y) {
            return sortOrder(flatten(x), flatten(y));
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
            case UNKNOWN -> sortIncomparable(a, b);
        };
    }

    @SuppressWarnings("unchecked") // Both are of one class.
    private static int sortIncomparable(@Nullable Object a, @Nullable Object b) {
        if (a instanceof Comparable<?> && b != null && a.getClass() == b.getClass()) {
            return ((Comparable<Object>) a).compareTo(b);
        }
        return String.valueOf(a).compareTo(String.valueOf(b));
    }

    private static boolean isNaN(@Nullable Object value) {
        return value instanceof Double number && number.isNaN();
    }

    private static int typeRank(@Nullable Object value) {
        int rank = 0;
        while (rank < TYPE_ORDER.size() && !TYPE_ORDER.get(rank).isInstance(value)) {
            rank++;
        }
        return rank < TYPE_ORDER.size() || value == null ? 2 * rank : RANK_OF_POINTS;
    }
}

package dev.neo4jsip.pattern.condition;

import dev.neo4jsip.pattern.values.Values;
import java.time.ZonedDateTime;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The right side of {@code IN}, where it is constant, arranged so that a test need not walk it. */
public final class HashedList {
    private final List<?> items;
    private final Set<@Nullable Object> keys = new HashSet<>();

    public HashedList(List<?> items) {
        this.items = items;
        items.stream().filter(item -> !isCompound(item)).forEach(item -> keys.add(keyOf(item)));
        keys.remove(Double.NaN);
    }

    /** What {@link Operator#IN} gives. */
    public @Nullable Object contains(@Nullable Object value) {
        if (value == null) {
            return items.isEmpty() ? Boolean.FALSE : null;
        }
        if (isCompound(value) || value instanceof Failure) {
            return Operator.IN.apply(value, items);
        }
        if (keys.contains(keyOf(value))) {
            return true;
        }
        return keys.contains(null) ? null : Boolean.FALSE;
    }

    private static @Nullable Object keyOf(@Nullable Object value) {
        return value instanceof ZonedDateTime instant
                ? instant.withEarlierOffsetAtOverlap()
                : Values.groupingKey(value);
    }

    /** A null inside makes equality unknown, which no hash can say. */
    private static boolean isCompound(@Nullable Object value) {
        // A failed test for an interface is slow, so the usual classes come first.
        return !(value instanceof Long || value instanceof String) && (value instanceof List || value instanceof Map);
    }
}

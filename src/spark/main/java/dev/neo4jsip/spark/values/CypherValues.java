package dev.neo4jsip.spark.values;

import dev.neo4jsip.pattern.values.Values;
import java.sql.Date;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Turns Spark's values into those that Cypher would see. */
public final class CypherValues {
    private CypherValues() {}

    /** The normal form of a value as Spark gives it. A timestamp has no zone of its own, and becomes a date-time in UTC. */
    public static @Nullable Object of(@Nullable Object value) {
        if (value instanceof Date date) {
            return date.toLocalDate();
        }
        if (value instanceof Timestamp timestamp) {
            return timestamp.toInstant().atZone(ZoneOffset.UTC);
        }
        if (value instanceof Instant instant) {
            return instant.atZone(ZoneOffset.UTC);
        }
        if (Values.asList(value) instanceof List<?> list) {
            List<@Nullable Object> items = new ArrayList<>(list.size());
            list.forEach(item -> items.add(of(item)));
            return items;
        }
        if (value instanceof Map<?, ?> map) {
            return of(map);
        }
        return Values.normalise(value);
    }

    public static Map<String, @Nullable Object> of(Map<?, ?> map) {
        Map<String, @Nullable Object> entries = new TreeMap<>();
        map.forEach((name, item) -> entries.put(String.valueOf(name), of(item)));
        return entries;
    }
}

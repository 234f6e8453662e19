package dev.neo4jsip.formats;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The properties of a file's vertices or edges, by column. A value is a Long, Double, Boolean or String, one of {@code java.time}
 * that Neo4j stores, or a list of one of those.
 */
public final class PropertyTable {
    private final Map<String, List<@Nullable Object>> columns = new LinkedHashMap<>();

    PropertyTable() {}

    void set(int element, String key, Object value) {
        List<@Nullable Object> column = columns.computeIfAbsent(key, unused -> new ArrayList<>());
        while (column.size() <= element) {
            column.add(null);
        }
        column.set(element, value);
    }

    public Set<String> keys() {
        return Collections.unmodifiableSet(columns.keySet());
    }

    /** Another name for each key that is reserved. */
    public Map<String, String> namesThatAvoid(List<String> reserved) {
        return namesThatAvoid(reserved, columns.keySet());
    }

    public static Map<String, String> namesThatAvoid(List<String> reserved, Set<String> keys) {
        Map<String, String> renamed = new LinkedHashMap<>();
        for (String key : reserved) {
            if (keys.contains(key)) {
                String name = "file_" + key;
                while (keys.contains(name)) {
                    name = "file_" + name;
                }
                renamed.put(key, name);
            }
        }
        return renamed;
    }

    public @Nullable Object get(int element, String key) {
        List<@Nullable Object> column = columns.get(key);
        return column == null || element >= column.size() ? null : column.get(element);
    }

    public Map<String, Object> of(int element) {
        if (columns.isEmpty()) {
            return Map.of();
        }
        Map<String, Object> values = new LinkedHashMap<>();
        for (String key : columns.keySet()) {
            Object value = get(element, key);
            if (value != null) {
                values.put(key, value);
            }
        }
        return values;
    }
}

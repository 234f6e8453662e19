package dev.neo4jsip.pattern;

import dev.neo4jsip.pattern.values.Values;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Typed access to a map that a user wrote. Errors name the map, the key and what was expected. A null is absent. */
public final class MapReader {
    private final String place;
    private final Map<?, ?> map;
    private final Function<String, ? extends RuntimeException> error;

    /** {@code place} is what errors call the map. */
    public MapReader(String place, @Nullable Object value, Function<String, ? extends RuntimeException> error) {
        this.place = place;
        this.error = error;
        if (!(value instanceof Map<?, ?> entries)) {
            throw error.apply(place + " must be a map, but is " + Values.describe(value));
        }
        this.map = entries;
    }

    public MapReader allowOnly(Collection<String> valid) {
        for (Object key : map.keySet()) {
            if (!valid.contains(String.valueOf(key))) {
                throw error.apply("Unknown key '" + key + "' in " + place
                        + (valid.isEmpty()
                                ? ", which takes none"
                                : ". The nearest valid key is '" + Spelling.nearest(String.valueOf(key), valid) + "'"));
            }
        }
        return this;
    }

    public boolean has(String key) {
        return map.get(key) != null;
    }

    public @Nullable Object raw(String key) {
        return map.get(key);
    }

    public @Nullable String text(String key) {
        return has(key) ? as(key, String.class, "a string") : null;
    }

    public String requiredText(String key) {
        return as(key, String.class, "a string");
    }

    public boolean flag(String key, boolean fallback) {
        return has(key) ? as(key, Boolean.class, "true or false") : fallback;
    }

    /** Takes a float without a fraction too, since some drivers send every number as one. */
    public long integer(String key, long least, long fallback) {
        if (!has(key)) {
            return fallback;
        }
        String expected = least == Long.MIN_VALUE ? "an integer" : "an integer of at least " + least;
        Number number = as(key, Number.class, expected);
        if (number.doubleValue() != (double) number.longValue() || number.longValue() < least) {
            throw wrongType(key, expected);
        }
        return number.longValue();
    }

    public List<?> list(String key) {
        if (!has(key)) {
            return List.of();
        }
        if (Values.asList(map.get(key)) instanceof List<?> list) {
            return list;
        }
        throw wrongType(key, "a list");
    }

    /** A list of strings; a lone string is a list of one. */
    public List<String> texts(String key) {
        Object value = Values.asList(map.get(key));
        List<String> texts = new ArrayList<>();
        for (Object item : value instanceof List<?> list ? list : value == null ? List.of() : List.of(value)) {
            if (!(item instanceof String text)) {
                throw wrongType(key, "a list of strings");
            }
            texts.add(text);
        }
        return texts;
    }

    /** As {@link #texts}, sorted and distinct; null if the key is absent. */
    public @Nullable Set<String> names(String key) {
        return has(key) ? new TreeSet<>(texts(key)) : null;
    }

    public Map<String, @Nullable Object> entries(String key) {
        Map<String, @Nullable Object> entries = new LinkedHashMap<>();
        if (has(key)) {
            if (!(map.get(key) instanceof Map<?, ?> inner)) {
                throw wrongType(key, "a map");
            }
            inner.forEach((name, value) -> entries.put(String.valueOf(name), value));
        }
        return entries;
    }

    public RuntimeException wrongType(String key, String expected) {
        return error.apply(
                "'" + key + "' in " + place + " must be " + expected + ", but is " + Values.describe(map.get(key)));
    }

    private <T> T as(String key, Class<T> type, String expected) {
        Object value = map.get(key);
        if (!type.isInstance(value)) {
            throw wrongType(key, expected);
        }
        return type.cast(value);
    }
}

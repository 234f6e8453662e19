package dev.neo4jsip.command;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** What {@code solve} found for one pair of graphs: a status and named values, in the order they are printed. */
public final class SolveResult {
    public enum Status {
        SAT,
        UNSAT,
        UNKNOWN;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public final Status status;
    private final Map<String, Object> values = new LinkedHashMap<>();

    public SolveResult(Status status) {
        this.status = status;
        values.put("status", status.toString());
    }

    public SolveResult with(String key, Object value) {
        values.put(key, value);
        return this;
    }

    public Map<String, Object> values() {
        return values;
    }

    public String toJson(String name) {
        Map<String, Object> line = new LinkedHashMap<>(Map.of("name", name));
        line.putAll(values);
        return Json.write(line);
    }

    public String toText() {
        return values.entrySet().stream()
                .map(entry -> entry.getKey() + ": " + entry.getValue())
                .collect(Collectors.joining(System.lineSeparator()));
    }
}

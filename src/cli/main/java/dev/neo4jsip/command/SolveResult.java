package dev.neo4jsip.command;

import dev.neo4jsip.pattern.Pattern;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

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

    private @Nullable Mapping mapping;

    /**
     * For each node of a fixed pattern, its vertex in the target, or -1.
     *
     * @param edges for each relationship, the number of its edge or a list of those; null unless they were asked for
     */
    public record Mapping(
            Pattern pattern,
            List<Integer> vertices,
            @Nullable List<Object> edges) {
        public Mapping(Pattern pattern, List<Integer> vertices) {
            this(pattern, vertices, null);
        }
    }

    public SolveResult(Status status) {
        this.status = status;
        values.put("status", status.toString());
    }

    public SolveResult with(String key, Object value) {
        values.put(key, value);
        return this;
    }

    /** Of an optimum. The status is {@code unknown} if the size is only a lower bound. */
    static SolveResult ofSize(int size, boolean isOptimal) {
        return new SolveResult(isOptimal ? Status.SAT : Status.UNKNOWN)
                .with("size", size)
                .with("optimal", isOptimal);
    }

    /** One line of a list of matches, which has no status of its own. */
    public static SolveResult listed(Mapping match) {
        SolveResult line = new SolveResult(Status.SAT).with(match);
        line.values.remove("status");
        return line;
    }

    public SolveResult with(Mapping found) {
        mapping = found;
        with("mapping", found.vertices());
        return found.edges() == null ? this : with("edges", found.edges());
    }

    public @Nullable Mapping mapping() {
        return mapping;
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

package dev.neo4jsip.formats.tables;

import dev.neo4jsip.formats.ReadOptions;
import dev.neo4jsip.formats.text.Lines;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The typed properties that some columns give some rows. */
public final class PropertyColumns {
    private final Map<String, List<@Nullable Object>> values = new LinkedHashMap<>();

    public PropertyColumns(
            CellTable table, int[] rows, List<String> names, List<Integer> columns, ReadOptions options) {
        for (int column : columns) {
            Heading heading = Heading.of(names.get(column));
            boolean isRowName =
                    column == 0 && (heading.name().isEmpty() || heading.name().equals("Unnamed: 0"));
            if (isRowName || heading.is("ignore")) {
                continue;
            }
            List<@Nullable Object> read = new ColumnValues(table, rows, column, heading, options).read();
            if (read.stream().anyMatch(Objects::nonNull)) {
                String name = heading.name().equalsIgnoreCase("weight") ? "weight" : heading.name();
                name = name.isEmpty() ? "column" + (column + 1) : name;
                while (values.containsKey(name)) {
                    name += "_" + (column + 1);
                }
                values.put(name, read);
            }
        }
    }

    public Set<String> keys() {
        return values.keySet();
    }

    /** The properties of the row at this place among those given. */
    public Map<String, Object> of(int index) {
        Map<String, Object> properties = new LinkedHashMap<>();
        values.forEach((name, column) -> {
            Object value = column.get(index);
            if (value != null) {
                properties.put(name, value);
            }
        });
        return properties;
    }

    public void note(Lines lines, String what) {
        List<String> described = new ArrayList<>();
        values.forEach((name, column) -> described.add(name + " ("
                + column.stream()
                        .filter(Objects::nonNull)
                        .limit(1)
                        .map(PropertyColumns::typeOf)
                        .collect(Collectors.joining())
                + ")"));
        if (!described.isEmpty()) {
            lines.note(what + " " + String.join(", ", described));
        }
    }

    private static String typeOf(@Nullable Object value) {
        if (value instanceof Number) {
            return value instanceof Long ? "integer" : "float";
        } else if (value instanceof LocalDateTime || value instanceof ZonedDateTime) {
            return value instanceof LocalDateTime ? "local datetime" : "datetime";
        } else if (value instanceof String) {
            return "text";
        } else if (value instanceof Boolean) {
            return "boolean";
        } else if (value instanceof List) {
            return "list";
        }
        return value instanceof LocalDate ? "date" : "time";
    }
}

package dev.neo4jsip.command;

import dev.neo4jsip.database.Database.StoredNode;
import dev.neo4jsip.database.Database.StoredRelationship;
import dev.neo4jsip.database.Database.Table;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The ways to print a result. */
public enum TableFormat {
    /** Aligned, and also valid Markdown. */
    TABLE,
    CSV,
    /** One array with an object for each row. */
    JSON;

    public void print(Table table, PrintWriter out) {
        switch (this) {
            case TABLE -> printAligned(table, out);
            case CSV -> printCsv(table, out);
            case JSON -> printJson(table, out);
        }
        out.flush();
    }

    private static void printAligned(Table table, PrintWriter out) {
        if (table.columns().isEmpty()) {
            return;
        }
        List<List<String>> lines = new ArrayList<>(List.of(table.columns()));
        table.rows()
                .forEach(row -> lines.add(row.stream().map(TableFormat::text).toList()));
        List<String> rule = new ArrayList<>();
        for (int i = 0; i < table.columns().size(); i++) {
            int width = 3;
            for (List<String> line : lines) {
                width = Math.max(width, line.get(i).length());
            }
            rule.add("-".repeat(width));
        }
        lines.add(1, rule);
        for (List<String> line : lines) {
            for (int i = 0; i < line.size(); i++) {
                out.print("| " + line.get(i)
                        + " ".repeat(1 + rule.get(i).length() - line.get(i).length()));
            }
            out.println("|");
        }
    }

    private static void printCsv(Table table, PrintWriter out) {
        out.println(table.columns().stream().map(TableFormat::csvField).collect(Collectors.joining(",")));
        for (List<@Nullable Object> row : table.rows()) {
            out.println(row.stream().map(TableFormat::csvField).collect(Collectors.joining(",")));
        }
    }

    private static String csvField(@Nullable Object value) {
        String field = value == null ? "" : text(value);
        // The apostrophe keeps a spreadsheet from running stored text as a formula.
        if (value instanceof String && !field.isEmpty() && "=+-@\t\r".indexOf(field.charAt(0)) >= 0) {
            field = "'" + field;
        }
        return field.chars().anyMatch(c -> ",;\"\r\n".indexOf(c) >= 0)
                ? '"' + field.replace("\"", "\"\"") + '"'
                : field;
    }

    private static void printJson(Table table, PrintWriter out) {
        List<String> objects = new ArrayList<>();
        for (List<@Nullable Object> row : table.rows()) {
            Map<String, @Nullable Object> object = new LinkedHashMap<>();
            for (int i = 0; i < row.size(); i++) {
                object.put(table.columns().get(i), row.get(i));
            }
            objects.add(Json.write(object));
        }
        out.println("[" + String.join("," + System.lineSeparator(), objects) + "]");
    }

    private static String text(@Nullable Object value) {
        if (value instanceof StoredNode node) {
            String labels = node.labels().stream().map(label -> ":" + label).collect(Collectors.joining());
            return "(" + withProperties(labels, node.properties()) + ")";
        }
        if (value instanceof StoredRelationship relationship) {
            return "[" + withProperties(":" + relationship.type(), relationship.properties()) + "]";
        }
        if (value instanceof List<?> list) {
            return list.stream().map(TableFormat::text).collect(Collectors.joining(", ", "[", "]"));
        }
        if (value instanceof Map<?, ?> map) {
            return map.entrySet().stream()
                    .map(entry -> entry.getKey() + ": " + text(entry.getValue()))
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        return String.valueOf(value);
    }

    private static String withProperties(String head, Map<String, Object> properties) {
        return properties.isEmpty() ? head : (head + " " + text(properties)).strip();
    }
}

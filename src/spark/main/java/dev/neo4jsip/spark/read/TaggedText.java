package dev.neo4jsip.spark.read;

import dev.neo4jsip.pattern.function.Durations;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A Neo4j property as its type's name followed by the text of each value. The connector would give a column one type, guessed
 * from a few rows, and drop time zones; a property may have a different type on every node.
 */
final class TaggedText {
    private static final String LIST = "LIST<";
    private static final Map<Class<?>, String> TYPES = Map.of(
            String.class, "STRING",
            Long.class, "INTEGER",
            Double.class, "FLOAT",
            Boolean.class, "BOOLEAN",
            LocalDate.class, "DATE",
            LocalTime.class, "LOCAL TIME",
            OffsetTime.class, "ZONED TIME",
            LocalDateTime.class, "LOCAL DATETIME",
            ZonedDateTime.class, "ZONED DATETIME",
            OffsetDateTime.class, "ZONED DATETIME");

    private TaggedText() {}

    /** Cypher for the tagged text of an expression; null if that is. */
    static String cypher(String value) {
        return """
                CASE WHEN %1$s IS NULL THEN null
                WHEN %1$s IS :: LIST<ANY> THEN [valueType(%1$s)] + [item IN %1$s | toString(item)]
                ELSE [valueType(%1$s), toString(%1$s)] END""".formatted(value);
    }

    /** For a value that a file gave. */
    static String[] write(Object value) {
        if (!(value instanceof List<?> list)) {
            return new String[] {typeOf(value), value.toString()};
        }
        String type = LIST + (list.isEmpty() ? "NOTHING" : typeOf(list.get(0))) + ">";
        return Stream.concat(Stream.of(type), list.stream().map(String::valueOf))
                .toArray(String[]::new);
    }

    private static String typeOf(Object value) {
        return TYPES.getOrDefault(value.getClass(), "DURATION");
    }

    static Object read(List<String> texts) {
        String type = texts.get(0).replace(" NOT NULL", "");
        if (!type.startsWith(LIST)) {
            return scalar(type, texts.get(1));
        }
        String itemType = type.substring(LIST.length(), type.length() - 1);
        return texts.stream().skip(1).map(text -> scalar(itemType, text)).toList();
    }

    private static Object scalar(String type, String text) {
        return switch (type) {
            case "STRING" -> text;
            case "INTEGER" -> Long.valueOf(text);
            case "FLOAT" -> Double.valueOf(text);
            case "BOOLEAN" -> Boolean.valueOf(text);
            case "DATE" -> LocalDate.parse(text);
            case "LOCAL TIME" -> LocalTime.parse(text);
            case "ZONED TIME" -> OffsetTime.parse(text);
            case "LOCAL DATETIME" -> LocalDateTime.parse(text);
            case "ZONED DATETIME" -> ZonedDateTime.parse(text);
            case "DURATION" -> Durations.of(text);
            default -> throw new IllegalArgumentException("is a " + type + ", which the Spark job cannot test");
        };
    }
}

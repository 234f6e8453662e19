package dev.neo4jsip.pattern.function;

import static dev.neo4jsip.pattern.function.Builtin.strict;

import dev.neo4jsip.pattern.values.StoredEntity;
import dev.neo4jsip.pattern.values.ValueText;
import dev.neo4jsip.pattern.values.Values;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Cypher's casts, and its functions on maps and ids. */
public final class ScalarFunctions {
    /** The parser adds two operands: what the element ids of nodes and of relationships start with. */
    public static final Builtin ELEMENT_ID = strict("elementId", 1, 1, (arguments, work) -> {
                StoredEntity entity = entity(arguments.get(0));
                return Arguments.text(arguments.get(entity.isNode() ? 1 : 2)) + entity.id();
            })
            .with(Builtin.Trait.READS_IDS);

    /** Why {@code keys} and {@code properties} take only maps. */
    public static final String ONLY_NAMED_PROPERTIES =
            "a search reads only the properties that a pattern names; test n.key IS NOT NULL";

    // Reading a decimal takes time quadratic in its length.
    private static final int LONGEST_NUMBER = 10_000;

    private ScalarFunctions() {}

    static List<Builtin> entries() {
        List<Builtin> entries = new ArrayList<>(List.of(
                ELEMENT_ID,
                strict("id", 1, 1, (arguments, work) -> entity(arguments.get(0)).id())
                        .with(Builtin.Trait.READS_IDS),
                strict(
                        "keys",
                        1,
                        1,
                        (arguments, work) -> List.copyOf(map(arguments.get(0)).keySet())),
                strict("properties", 1, 1, (arguments, work) -> map(arguments.get(0))),
                new Builtin(
                        "nullIf",
                        2,
                        2,
                        (arguments, work) ->
                                Values.areEqual(arguments.get(0), arguments.get(1)) ? null : arguments.get(0))));
        entries.addAll(casts("toBoolean", ScalarFunctions::toBoolean));
        entries.addAll(casts("toInteger", ScalarFunctions::toInteger));
        entries.addAll(casts("toFloat", ScalarFunctions::toFloat));
        entries.addAll(casts("toString", ScalarFunctions::toText));
        return entries;
    }

    private static StoredEntity entity(@Nullable Object value) {
        return Arguments.as(StoredEntity.class, value, "a node or a relationship");
    }

    private static Map<?, ?> map(@Nullable Object value) {
        if (value instanceof StoredEntity) {
            throw new IllegalArgumentException(ONLY_NAMED_PROPERTIES);
        }
        return Arguments.as(Map.class, value, "a map");
    }

    /** A cast, its form that gives null for a value of the wrong type, and that form for each item of a list. */
    private static List<Builtin> casts(String name, Function<@Nullable Object, @Nullable Object> cast) {
        Function<@Nullable Object, @Nullable Object> orNull = value -> {
            try {
                return value == null ? null : cast.apply(value);
            } catch (IllegalArgumentException wrongType) {
                return null;
            }
        };
        return List.of(
                strict(name, 1, 1, (arguments, work) -> cast.apply(arguments.get(0))),
                strict(name + "OrNull", 1, 1, (arguments, work) -> orNull.apply(arguments.get(0))),
                strict(name + "List", 1, 1, (arguments, work) -> {
                    List<@Nullable Object> results = new ArrayList<>();
                    for (Object item : Arguments.list(arguments.get(0))) {
                        work.accept(2);
                        results.add(orNull.apply(item));
                    }
                    return results;
                }));
    }

    private static @Nullable Object toBoolean(@Nullable Object value) {
        if (value instanceof String text) {
            String word = text.strip();
            return (word.equalsIgnoreCase("true") || word.equalsIgnoreCase("false")) ? Boolean.valueOf(word) : null;
        }
        return value instanceof Long whole
                ? Boolean.valueOf(whole != 0)
                : Arguments.as(Boolean.class, value, "a string, an integer or a boolean");
    }

    private static @Nullable Object toInteger(@Nullable Object value) {
        if (!(value instanceof String text)) {
            return value instanceof Boolean truth
                    ? (truth ? 1L : 0L)
                    : Arguments.as(Number.class, value, "a string, a number or a boolean")
                            .longValue();
        }
        if (text.length() > LONGEST_NUMBER
                && text.chars().filter(Character::isDigit).count() > LONGEST_NUMBER) {
            throw Arguments.expected("at most " + LONGEST_NUMBER + " digits", text);
        }
        BigDecimal number;
        try {
            number = new BigDecimal(text);
        } catch (NumberFormatException e) {
            return null;
        }
        if (number.compareTo(BigDecimal.valueOf(Long.MAX_VALUE)) > 0
                || number.compareTo(BigDecimal.valueOf(Long.MIN_VALUE)) < 0) {
            throw Arguments.expected("a number in the range of integers", text);
        }
        // Truncating 1e-999999999 would work out that power of ten.
        return number.abs().compareTo(BigDecimal.ONE) < 0 ? 0L : number.longValue();
    }

    private static @Nullable Object toFloat(@Nullable Object value) {
        try {
            return value instanceof String text
                    ? Double.parseDouble(text)
                    : Arguments.as(Number.class, value, "a string or a number").doubleValue();
        } catch (NumberFormatException e) {
            return null;
        }
    }

    private static String toText(@Nullable Object value) {
        String text = ValueText.of(value);
        if (text == null) {
            throw Arguments.expected("a string, a number, a boolean, an instant, a duration or a point", value);
        }
        return text;
    }
}

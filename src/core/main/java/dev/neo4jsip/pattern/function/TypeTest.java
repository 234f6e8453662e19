package dev.neo4jsip.pattern.function;

import static java.util.Map.entry;

import dev.neo4jsip.pattern.condition.Callee;
import dev.neo4jsip.pattern.condition.Work;
import dev.neo4jsip.pattern.values.Point;
import dev.neo4jsip.pattern.values.Span;
import dev.neo4jsip.pattern.values.StoredEntity;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.ZonedDateTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * {@code IS :: TYPE}.
 *
 * @param name one of {@link #names}, {@link #LIST} or {@link #UNION}
 * @param inner the type of a list's items, or the members of a union
 */
public record TypeTest(String name, List<TypeTest> inner, boolean takesNull) implements Callee.Pure {
    public static final String LIST = "LIST";
    public static final String UNION = "|";

    private static final Map<String, Predicate<Object>> TESTS = bySpelling(Map.ofEntries(
            entry("ANY,ANY VALUE", value -> true),
            entry("NULL,NOTHING", value -> false),
            entry("BOOLEAN,BOOL", Boolean.class::isInstance),
            entry("STRING,VARCHAR", String.class::isInstance),
            entry("INTEGER,INT,SIGNED INTEGER", Long.class::isInstance),
            entry("FLOAT", Double.class::isInstance),
            entry("DATE", LocalDate.class::isInstance),
            entry("LOCAL TIME,TIME WITHOUT TIME ZONE,TIME WITHOUT TIMEZONE", LocalTime.class::isInstance),
            entry("ZONED TIME,TIME WITH TIME ZONE,TIME WITH TIMEZONE", OffsetTime.class::isInstance),
            entry(
                    "LOCAL DATETIME,TIMESTAMP WITHOUT TIME ZONE,TIMESTAMP WITHOUT TIMEZONE",
                    LocalDateTime.class::isInstance),
            entry("ZONED DATETIME,TIMESTAMP WITH TIME ZONE,TIMESTAMP WITH TIMEZONE", ZonedDateTime.class::isInstance),
            entry("DURATION", Span.class::isInstance),
            entry("POINT", Point.class::isInstance),
            entry("MAP,ANY MAP", Map.class::isInstance),
            entry("PATH", StoredEntity.Path.class::isInstance),
            entry("NODE,ANY NODE,VERTEX,ANY VERTEX", value -> value instanceof StoredEntity entity && entity.isNode()),
            entry(
                    "RELATIONSHIP,ANY RELATIONSHIP,EDGE,ANY EDGE",
                    value -> value instanceof StoredEntity entity && !entity.isNode())));

    /** In capitals, with a space between words. */
    public static Set<String> names() {
        return TESTS.keySet();
    }

    private static Map<String, Predicate<Object>> bySpelling(Map<String, Predicate<Object>> tests) {
        Map<String, Predicate<Object>> all = new HashMap<>();
        tests.forEach((spellings, test) -> List.of(spellings.split(",", -1)).forEach(name -> all.put(name, test)));
        return Map.copyOf(all);
    }

    @Override
    public Object apply(List<@Nullable Object> operands, Work work) {
        return accepts(operands.get(0), work);
    }

    private boolean accepts(@Nullable Object value, Work work) {
        work.steps(1);
        if (name.equals(UNION)) {
            return (value != null || takesNull) && inner.stream().anyMatch(member -> member.accepts(value, work));
        }
        if (value == null) {
            return takesNull;
        }
        Predicate<Object> test = TESTS.get(name);
        return test != null
                ? test.test(value)
                : value instanceof List<?> list
                        && list.stream().allMatch(item -> inner.get(0).accepts(item, work));
    }
}

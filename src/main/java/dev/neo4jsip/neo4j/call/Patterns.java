package dev.neo4jsip.neo4j.call;

import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.PatternException;
import dev.neo4jsip.pattern.PatternMap;
import dev.neo4jsip.pattern.text.PatternText;
import dev.neo4jsip.pattern.values.Values;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.QueryExecutionException;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;

/** Reads a procedure's pattern argument, in either form. */
final class Patterns {
    private Patterns() {}

    static Pattern read(@Nullable Object argument, Map<String, @Nullable Object> params, Transaction transaction) {
        if (argument instanceof String text) {
            return PatternText.parse(text, params, (name, value) -> construct(transaction, name, value));
        }
        if (argument instanceof Map<?, ?> map) {
            return PatternMap.read(map);
        }
        throw new PatternException("The pattern must be a string or a map, but is " + Values.describe(argument));
    }

    /** Neo4j makes the value, so that formats and the default time zone are its own. The name is from a fixed list. */
    private static @Nullable Object construct(Transaction transaction, String name, @Nullable Object argument) {
        String query = "RETURN " + name + (argument == null ? "()" : "($argument)") + " AS value";
        try (Result result = transaction.execute(query, argument == null ? Map.of() : Map.of("argument", argument))) {
            return result.next().get("value");
        } catch (QueryExecutionException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }
}

package dev.neo4jsip.solver.model;

import dev.neo4jsip.graph.Properties;
import dev.neo4jsip.pattern.values.Values;
import java.util.Map;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Compiles what a pattern asks of one stored element, beyond its labels or type. */
final class ElementTests {
    private ElementTests() {}

    /** Null if nothing is asked. */
    static @Nullable IntPredicate of(Map<String, @Nullable Object> wanted, Properties stored) {
        IntPredicate all = null;
        for (Map.Entry<String, @Nullable Object> entry : wanted.entrySet()) {
            Properties.Column column = stored.column(entry.getKey());
            Object value = entry.getValue();
            all = both(all, element -> Values.areEqual(column.get(element), value));
        }
        return all;
    }

    static IntPredicate both(@Nullable IntPredicate first, IntPredicate second) {
        return first == null ? second : first.and(second);
    }
}

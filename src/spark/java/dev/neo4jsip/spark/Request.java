package dev.neo4jsip.spark;

import dev.neo4jsip.config.PatternArgument;
import dev.neo4jsip.graph.GraphSetBuilder;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.PatternMap;
import dev.neo4jsip.pattern.text.PatternText;
import dev.neo4jsip.scan.TimedOutException;
import java.io.Serializable;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A call as it travels to the tasks, each of which reads the patterns and the config for itself.
 *
 * @param names null for a single pattern, whose rows do not name it
 */
record Request(
        Procedure procedure,
        Layout layout,
        @Nullable List<String> names,
        List<@Nullable Object> patterns,
        Map<String, @Nullable Object> settings,
        Instant calledAt)
        implements Serializable {

    static Request of(Procedure procedure, Layout layout, @Nullable Object pattern, Map<String, ?> config) {
        return checked(procedure, layout, null, Collections.singletonList(PropertyColumn.toCypher(pattern)), config);
    }

    static Request ofEach(Procedure procedure, Layout layout, Map<String, ?> patterns, Map<String, ?> config) {
        if (patterns.isEmpty()) {
            throw new IllegalArgumentException("Give at least one pattern");
        }
        List<@Nullable Object> sources = new ArrayList<>();
        patterns.values().forEach(pattern -> sources.add(PropertyColumn.toCypher(pattern)));
        return checked(procedure, layout, List.copyOf(patterns.keySet()), sources, config);
    }

    /** Tries each pattern on no graphs, so that a mistake is reported at the call and not by a failing task. */
    private static Request checked(
            Procedure procedure,
            Layout layout,
            @Nullable List<String> names,
            List<@Nullable Object> patterns,
            Map<String, ?> config) {
        Request request =
                new Request(procedure, layout, names, patterns, PropertyColumn.toCypher(config), Instant.now());
        SearchConfig read = request.config();
        Block nothing = new Block(new GraphSetBuilder().build(), List.of(), List.of());
        for (int i = 0; i < patterns.size(); i++) {
            try {
                Query query = request.query(i, read, Guard.NONE);
                layout.requireColumnsFor(query.pattern());
                procedure.question(query).ask(nothing).close();
            } catch (TimedOutException late) {
                // The tasks will report it, each in its procedure's way.
            } catch (IllegalArgumentException e) {
                throw names == null ? e : PatternArgument.errorIn(names.get(i), e);
            }
        }
        return request;
    }

    SearchConfig config() {
        return new SearchConfig(procedure, settings, layout, calledAt);
    }

    Question question(int pattern, SearchConfig config, Guard guard) {
        return procedure.question(query(pattern, config, guard));
    }

    private Query query(int position, SearchConfig config, Guard guard) {
        return new Query(parse(patterns.get(position), config), config, layout, guard);
    }

    private Pattern parse(@Nullable Object source, SearchConfig config) {
        return PatternArgument.read(
                source,
                text -> PatternText.parse(text, config.params, new TemporalConstructors(calledAt)),
                PatternMap::read,
                "java.util.Map");
    }
}

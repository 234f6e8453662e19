package dev.neo4jsip.spark.query;

import dev.neo4jsip.config.PatternArgument;
import dev.neo4jsip.graph.GraphSetBuilder;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.PatternMap;
import dev.neo4jsip.pattern.text.PatternText;
import dev.neo4jsip.pattern.text.StandardConstructors;
import dev.neo4jsip.scan.TimedOutException;
import dev.neo4jsip.spark.pack.Block;
import dev.neo4jsip.spark.read.TableLayout;
import dev.neo4jsip.spark.values.CypherValues;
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
public record SearchRequest(
        Procedure procedure,
        TableLayout layout,
        @Nullable List<String> names,
        List<@Nullable Object> patterns,
        Map<String, @Nullable Object> settings,
        Instant calledAt)
        implements Serializable {

    /** A request in which no mistake was found, and its first pattern's query, which tells the shape of the rows. */
    public static final class Checked {
        final SearchRequest request;
        final BlockQuery first;

        private Checked(SearchRequest request, BlockQuery first) {
            this.request = request;
            this.first = first;
        }
    }

    public static Checked of(Procedure procedure, TableLayout layout, @Nullable Object pattern, Map<String, ?> config) {
        return checked(procedure, layout, null, Collections.singletonList(pattern), config);
    }

    public static Checked ofEach(
            Procedure procedure, TableLayout layout, Map<String, ?> patterns, Map<String, ?> config) {
        if (patterns.isEmpty()) {
            throw new IllegalArgumentException("Give at least one pattern");
        }
        return checked(procedure, layout, List.copyOf(patterns.keySet()), new ArrayList<>(patterns.values()), config);
    }

    private static Checked checked(
            Procedure procedure,
            TableLayout layout,
            @Nullable List<String> names,
            List<@Nullable Object> arguments,
            Map<String, ?> config) {
        List<@Nullable Object> patterns = new ArrayList<>();
        arguments.forEach(argument ->
                patterns.add(argument instanceof ParsedText parsed ? parsed.text() : CypherValues.of(argument)));
        SearchRequest request =
                new SearchRequest(procedure, layout, names, patterns, CypherValues.of(config), Instant.now());
        SearchConfig read = request.config();
        BlockQuery first = request.tryOut(0, arguments.get(0), read);
        for (int i = 1; i < arguments.size(); i++) {
            request.tryOut(i, arguments.get(i), read);
        }
        return new Checked(request, first);
    }

    /** Asks a pattern of no graphs, so that a mistake is reported at the call and not by a failing task. */
    private BlockQuery tryOut(int position, @Nullable Object argument, SearchConfig config) {
        try {
            Pattern pattern =
                    argument instanceof ParsedText parsed ? parsed.pattern() : parse(patterns.get(position), config);
            layout.requireColumnsFor(pattern);
            config.requireNodesToBind(pattern);
            BlockQuery query = procedure.query(new PreparedPattern(pattern, config, layout, Guard.NONE));
            try {
                query.ask(new Block(new GraphSetBuilder().build(), List.of(), List.of()))
                        .close();
            } catch (TimedOutException late) {
                // The tasks will report it, each in its procedure's way.
            }
            return query;
        } catch (IllegalArgumentException e) {
            throw names == null ? e : PatternArgument.errorIn(names.get(position), e);
        }
    }

    SearchConfig config() {
        return new SearchConfig(procedure, settings, layout, calledAt);
    }

    BlockQuery query(int position, SearchConfig config, Guard guard) {
        return procedure.query(new PreparedPattern(parse(patterns.get(position), config), config, layout, guard));
    }

    private Pattern parse(@Nullable Object source, SearchConfig config) {
        return PatternArgument.read(
                source,
                text -> PatternText.parse(text, config.params, new StandardConstructors(calledAt)),
                PatternMap::read,
                "java.util.Map");
    }
}

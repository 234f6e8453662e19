package dev.neo4jsip.neo4j;

import dev.neo4jsip.neo4j.read.EntityIds;
import dev.neo4jsip.pattern.values.StoredEntity;
import dev.neo4jsip.pattern.values.Values;
import dev.neo4jsip.testing.Neo4jTest;
import dev.neo4jsip.testing.PlainGraph;
import dev.neo4jsip.testing.RandomQueries;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.assertj.core.api.SoftAssertions;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Path;

/** Seeded queries give the rows that Neo4j gives for the same text, on fresh and cached data. */
class QueryAgainstMatchTest extends Neo4jTest {
    private static final int GRAPHS = Integer.getInteger("queries.graphs", 5);
    private static final int QUERIES_PER_GRAPH = 12;

    static LongStream seeds() {
        return LongStream.iterate(Long.getLong("queries.seed", 1), seed -> seed + 1)
                .limit(GRAPHS);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void seededQueriesGiveTheRowsOfNeo4j(long seed) {
        RandomQueries queries = new RandomQueries(seed);
        PlainGraph graph = queries.graph(7, 13);
        store(graph, 0);
        SoftAssertions softly = new SoftAssertions();
        Stream.generate(queries::query)
                .filter(text -> RandomQueries.isSmall(text, PlainGraph.toSet(List.of(graph))))
                .limit(QUERIES_PER_GRAPH)
                .forEach(text -> compare(text.toString(), softly));
        softly.assertAll();
    }

    private static void compare(String text, SoftAssertions softly) {
        String call = "CALL sip.query($text, {cache: $cache}) YIELD row RETURN row";
        List<Object> fresh = inTransaction(call, Map.of("text", text, "cache", false));
        softly.assertThat(shown(text, fresh)).as("%s", text).isEqualTo(shown(text, inTransaction(text, Map.of())));
        softly.assertThat(inTransaction(call, Map.of("text", text, "cache", true)))
                .as("cached, in order: %s", text)
                .isEqualTo(fresh);
    }

    private static List<Object> inTransaction(String query, Map<String, Object> parameters) {
        return DATABASE.service()
                .executeTransactionally(
                        query,
                        parameters,
                        result -> result.stream()
                                .map(row -> plain(row.getOrDefault("row", row)))
                                .toList());
    }

    private static List<String> shown(String text, List<Object> rows) {
        Stream<String> texts = rows.stream().map(String::valueOf);
        return (text.contains("ORDER BY") ? texts : texts.sorted()).toList();
    }

    /** Neo4j's mean depends on the order of its terms, so floats are rounded. */
    private static Object plain(Object row) {
        return Objects.requireNonNull(rounded(Values.normalise(row, QueryAgainstMatchTest::stored)));
    }

    private static Object stored(Object value) {
        if (value instanceof Path path) {
            return new StoredEntity.Path(StreamSupport.stream(path.spliterator(), false)
                    .map(step -> (StoredEntity) stored(step))
                    .toList());
        }
        return value instanceof Entity entity ? new StoredEntity(entity instanceof Node, EntityIds.of(entity)) : value;
    }

    private static @Nullable Object rounded(@Nullable Object value) {
        if (value instanceof Map<?, ?> map) {
            Map<String, @Nullable Object> entries = new TreeMap<>();
            map.forEach((key, item) -> entries.put((String) key, rounded(item)));
            return entries;
        }
        return value instanceof Double number ? (Object) (Math.round(number * 1e9) / 1e9) : value;
    }
}

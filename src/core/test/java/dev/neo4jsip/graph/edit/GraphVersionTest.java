package dev.neo4jsip.graph.edit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.GraphSetBuilder;
import dev.neo4jsip.graph.GraphVersion;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.text.PatternText;
import dev.neo4jsip.pattern.values.Values;
import dev.neo4jsip.scan.Options;
import dev.neo4jsip.scan.Scan;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GraphVersionTest {
    private static final List<@Nullable Object> THE_GRAPH = Collections.singletonList(null);

    @ParameterizedTest
    @CsvSource({"0, 3", "0, 12", "0, 60", "2, 8", "4, 30", "25, 100"})
    void everyVersionEqualsAFreshBuild(int graphs, int ids) throws IllegalAccessException {
        for (int seed = 0; seed < Integer.getInteger("histories", 3); seed++) {
            EditHistory history = new EditHistory(seed, graphs, ids);
            GraphVersion version = GraphVersion.of(history.contents(), graphs > 0, Values::sortOrder);
            String before = layout(version.layers().get(0));
            for (int step = 0; step < 45; step++) {
                GraphEdit edit = history.next(step % 20 == 2 ? 4 * ids : 1 + step % 4);
                GraphVersion previous = version;
                version = Versions.edited(version, edit, Guard.NONE);
                GraphSet expected = history.contents();
                String after = layout(expected);

                assertThat(layout(Versions.merged(version, Guard.NONE).layers().get(0)))
                        .as("seed %d, step %d", seed, step)
                        .isEqualTo(after);
                assertThat(layout(Versions.merged(previous, Guard.NONE).layers().get(0)))
                        .isEqualTo(before);
                assertThat(version == previous).isEqualTo(before.equals(after));
                before = after;
                assertThat(List.of(version.graphCount(), version.vertexCount(), version.relationshipCount()))
                        .containsExactly(expected.graphCount(), expected.vertexCount(), expected.relationshipCount());
                long id = history.someId();
                assertThat(version.keysOf(id).stream()
                                .map(key -> key instanceof Number number ? number.longValue() : 0L)
                                .toList())
                        .isEqualTo(history.graphsOf(id));
            }
        }
    }

    @Test
    void scansOfTwoLayersAgreeWithScansOfOne() {
        EditHistory history = new EditHistory(1, 80, 400);
        history.next(4000);
        GraphVersion version = GraphVersion.of(history.contents(), true, Values::sortOrder);
        List<Pattern> patterns =
                List.of(PatternText.parse("(a)--(b)--(c)"), PatternText.parse("(a:L3)-[:T4]->(b {p0: 'text'})"));
        int layered = 0;
        int rows = 0;
        for (int step = 0; step < 40; step++) {
            version = Versions.edited(version, history.next(3), Guard.NONE);
            layered += version.layers().size() - 1;
            Options options = new Options().concurrency(1 + step % 3);
            switch (step % 5) {
                case 0 -> options.graphs(List.of(step, step + 1.0, "none"));
                case 1 ->
                    options.bind(
                            "a",
                            IntStream.range(0, 60)
                                    .mapToObj(unused -> history.someId())
                                    .toList());
                default -> options.induced(step % 5 == 2);
            }
            Pattern pattern = patterns.get(step % 2);
            List<String> expected = results(GraphVersion.of(history.contents()), pattern, options);
            assertThat(results(version, pattern, options)).isEqualTo(expected);
            rows += expected.size();
        }
        assertThat(layered).isGreaterThan(20);
        assertThat(rows).isGreaterThan(4000);
    }

    @Test
    void hubsRankAlikeFromTheTopDegreeOn() throws IllegalAccessException {
        GraphVersion version = GraphVersion.of(hubs(1020), false, Values::sortOrder);
        for (int degree = 1020; degree < 1026; degree++) {
            GraphEdit edit = new GraphEdit();
            edit.putRelationship(2000 + degree, 2, 3, "T", Map.of());
            version = Versions.edited(version, edit, Guard.NONE);
            assertThat(layout(version.layers().get(0))).isEqualTo(layout(hubs(degree + 1)));
        }
    }

    @Test
    void aChangeOfOneValueSharesAllButItsColumn() {
        GraphSet set = hubs(1).withVertexProperty("kept", new Object[] {1L, 1L, 1L, 1L});
        GraphEdit edit = new GraphEdit();
        edit.putVertex(2, THE_GRAPH, Set.of(), Map.of("kept", 1L, "new", "x"));
        GraphSet next = Versions.edited(GraphVersion.of(set, false, Values::sortOrder), edit, Guard.NONE)
                .layers()
                .get(0);

        assertThat(next.adjacency()).isSameAs(set.adjacency());
        assertThat(next.vertexProperties().column("kept"))
                .isSameAs(set.vertexProperties().column("kept"));
        assertThat(next.vertexProperties().column("new").get(next.verticesWithId(2)[0]))
                .isEqualTo("x");
        assertThat(next.withOnlyProperties(Set.of("new"), Set.of())
                        .vertexProperties()
                        .keys())
                .containsExactly("new");
        assertThatThrownBy(() -> set.withRelationshipProperty("p", new Object[1]))
                .hasMessageContaining("1 values for 1031");
        assertThatThrownBy(() -> Versions.edited(GraphVersion.of(set), edit, Guard.NONE))
                .hasMessageContaining("cannot be edited");
    }

    private static GraphSet hubs(int secondDegree) {
        GraphSetBuilder builder = new GraphSetBuilder();
        int graph = builder.addGraph(null);
        IntStream.range(0, 4).forEach(id -> builder.addVertex(graph, builder.labelSet(Set.of()), (id + 1) % 4));
        IntStream.range(0, 1030).forEach(id -> builder.addRelationship(0, 3, builder.type("T"), id));
        IntStream.range(0, secondDegree).forEach(id -> builder.addRelationship(1, 2, builder.type("T"), 2000 + id));
        return builder.buildCanonical(Values::sortOrder, Guard.NONE);
    }

    private static List<String> results(GraphVersion version, Pattern pattern, Options options) {
        Scan scan = new Scan(version, pattern, options, Guard.NONE);
        List<String> results = new ArrayList<>();
        scan.search().stream().forEach(hit -> results.add("found " + version.key(hit.graph())));
        scan.countPerGraph().stream().forEach(count -> results.add(count.graph() + " has " + count.matches()));
        results.add("in all " + scan.count().matches());
        scan.matches().stream()
                .map(match -> {
                    GraphSet layer = version.layerOf(match.graph());
                    return match.graph() + " " + layer.relationshipId(match.relationship(0)) + " "
                            + IntStream.range(0, pattern.nodes().size())
                                    .mapToObj(u -> layer.vertexId(match.vertex(u)))
                                    .toList();
                })
                .sorted()
                .forEach(results::add);
        return results;
    }

    /** All that an object holds, through every field that is not a cache. */
    private static String layout(@Nullable Object value) throws IllegalAccessException {
        List<String> items = new ArrayList<>();
        if (value instanceof Set<?> set) {
            return set.stream().map(String::valueOf).sorted().toList().toString();
        } else if (value instanceof Map<?, ?> map) {
            for (Map.Entry<?, ?> entry : new TreeMap<>(map).entrySet()) {
                items.add(entry.getKey() + "=" + layout(entry.getValue()));
            }
        } else if (value instanceof List<?> list) {
            for (Object item : list) {
                items.add(layout(item));
            }
        } else if (value != null && value.getClass().getPackageName().equals("dev.neo4jsip.graph")) {
            for (Field field : value.getClass().getDeclaredFields()) {
                if ((field.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) == 0) {
                    field.setAccessible(true);
                    items.add("\n" + field.getName() + ": " + layout(field.get(value)));
                }
            }
        } else {
            return Arrays.deepToString(new Object[] {value});
        }
        return items.toString();
    }
}

package dev.neo4jsip.scan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.neo4jsip.census.VertexCounts;
import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.pattern.Injectivity;
import dev.neo4jsip.pattern.Parallel;
import dev.neo4jsip.pattern.PathSyntax;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.text.PatternText;
import dev.neo4jsip.solver.Tuning;
import dev.neo4jsip.testing.Oracle;
import dev.neo4jsip.testing.PlainGraph;
import dev.neo4jsip.testing.RandomQueries;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Every choice of relationships, under every rule, against exhaustive search. */
class EveryChoiceTest {
    private static final int GRAPHS = Integer.getInteger("choices.graphs", 6);
    private static final List<String> PATTERNS = List.of(
            "(a)-[x]->(b)<-[y]-(c)",
            "(a)-[x]-(b)-[y]-(a)",
            "(a)-[x]->(b), (a)-[y]->(b) WHERE x.t < y.t",
            "(a)-[x:T]-(a)--(b:A)",
            "(a)-[x]-(b)--(c)--(a)",
            "(a:A)-[x]-(), (a)--(), (a)--()",
            "(a)-[x:T]->(b), (c:B)-[y]->(d) WHERE x.t <= y.t <= x.t + 1 AND b.w = d.w",
            "(a)-[x*0..2]->(b)-[*0..1]-(c:B)",
            "(a:B)-[x*1..3]-(a)",
            "(a)-[x*2..4]->(a) WHERE all(i IN range(1, size(x) - 1) WHERE x[i - 1].t <= x[i].t) AND x[-1].t <= x[0].t + 3",
            "(a:A) ((u)-[x]->(v)-[:T]-(w) WHERE u.w <= w.w){0,2} (b)",
            "((a)-[x]->(b)) (c:A)--(d)");

    /** A match by the ids of its elements. */
    private record Row(Pattern expansion, List<Integer> nodes, List<Integer> relationships) {}

    @ParameterizedTest
    @EnumSource
    void eachChoiceIsListedAndCounted(Injectivity injectivity) {
        int withSeveralChoices = 0;
        for (int seed = 0; seed < GRAPHS; seed++) {
            PlainGraph graph = new RandomQueries(seed).graph(5, 12);
            for (String text : PATTERNS) {
                Pattern pattern = PatternText.parse(text);
                if (injectivity == Injectivity.LOCAL && (!pattern.isFixed() || text.startsWith("(("))) {
                    continue;
                }
                Options options = new Options()
                        .injectivity(injectivity)
                        .induced(seed % 3 == 2)
                        .seed(seed)
                        .tuning(new Tuning(seed % 2 == 0 ? 1 : 1e-4, Tuning.DEFAULT.thresholds()));
                List<Row> expected = expected(pattern, graph, options);
                check(pattern, graph, options, expected, text + " on graph " + seed);
                withSeveralChoices += mappings(expected) < expected.size() ? 1 : 0;
            }
        }
        assertThat(withSeveralChoices).isGreaterThan(GRAPHS);
    }

    @ParameterizedTest
    @EnumSource(names = {"TRAIL", "ACYCLIC"})
    void aPathModeKeepsItsOwnElementsApart(PathSyntax.Mode mode) {
        for (int seed = 0; seed < GRAPHS; seed++) {
            PlainGraph graph = new RandomQueries(seed).graph(5, 9);
            for (String path : List.of("(a)-[*0..3]-(b)", "(a)--(b)-[*0..2]->(c)-[*0..1]-(d)", "(a)-[*0..3]->(a)")) {
                Options options = new Options().injectivity(Injectivity.NONE).parallel(Parallel.EACH);
                long expected = expected(PatternText.parse("p = " + path), graph, options).stream()
                        .filter(row -> {
                            List<Integer> along = row.expansion().writtenVariables().stream()
                                    .filter(variable -> variable.name().equals("p"))
                                    .findFirst()
                                    .orElseThrow()
                                    .positions();
                            List<Integer> elements = mode == PathSyntax.Mode.TRAIL
                                    ? row.relationships()
                                    : IntStream.rangeClosed(0, along.size() / 2)
                                            .mapToObj(i -> row.nodes().get(along.get(2 * i)))
                                            .toList();
                            return Set.copyOf(elements).size() == elements.size();
                        })
                        .count();
                assertThat(new Scan(PlainGraph.toSet(List.of(graph)), PatternText.parse(mode + " " + path), options)
                                .count()
                                .matches())
                        .as("%s on graph %d", path, seed)
                        .isEqualTo(expected);
            }
        }
    }

    private static List<Row> expected(Pattern pattern, PlainGraph graph, Options options) {
        List<Row> rows = new ArrayList<>();
        for (Pattern fixed : pattern.expansions()) {
            Oracle oracle = new Oracle(fixed, graph, options.induced(), options.injectivity());
            oracle.matches()
                    .forEach(image -> oracle.choices(image).forEach(edges -> rows.add(new Row(fixed, image, edges))));
        }
        return rows;
    }

    private static long mappings(List<Row> rows) {
        return rows.stream()
                .map(row -> List.of(row.expansion(), row.nodes()))
                .distinct()
                .count();
    }

    private static void check(Pattern pattern, PlainGraph graph, Options options, List<Row> expected, String name) {
        GraphSet set = PlainGraph.toSet(List.of(graph));
        assertThat(new Scan(set, pattern, options).count().matches()).as(name).isEqualTo(mappings(expected));
        Options each = options.copy().parallel(Parallel.EACH);
        List<Row> listed = new Scan(set, pattern, each)
                .matches().stream().map(match -> rowOf(match, set)).toList();
        assertThat(Set.copyOf(listed)).as(name).isEqualTo(Set.copyOf(expected)).hasSize(listed.size());
        assertThat(listed).as(name).map(row -> row.relationships().size()).isSorted();
        assertThat(new Scan(set, pattern, each).count().matches()).as(name).isEqualTo(expected.size());
        assertThat(new Scan(set, pattern, each.copy().limit(3)).count().matches())
                .as(name)
                .isEqualTo(Math.min(3, expected.size()));
        assertThat(countsBy(null, pattern, set, each))
                .as(name)
                .isEqualTo(tally(
                        expected.stream().flatMap(row -> row.nodes().stream().distinct())));
        assertThat(countsBy("a", pattern, set, each))
                .as(name)
                .isEqualTo(tally(expected.stream()
                        .map(row -> row.nodes().get(row.expansion().nodeToBind("a")))));
        assertThat(countsBy("x", pattern, set, each))
                .as(name)
                .isEqualTo(tally(expected.stream().flatMap(EveryChoiceTest::takenByX)));
        Stream<Integer> byMapping = expected.stream()
                .flatMap(row -> takenByX(row).map(edge -> new Row(row.expansion(), row.nodes(), List.of(edge))))
                .distinct()
                .map(row -> row.relationships().get(0));
        assertThat(countsBy("x", pattern, set, options)).as(name).isEqualTo(tally(byMapping));
    }

    private static Stream<Integer> takenByX(Row row) {
        return row.expansion().variables().stream()
                .filter(variable -> variable.name().equals("x"))
                .flatMap(x -> x.positions().stream())
                .map(row.relationships()::get)
                .distinct();
    }

    private static Map<Integer, Long> tally(Stream<Integer> elements) {
        return elements.collect(Collectors.groupingBy(element -> element, Collectors.counting()));
    }

    private static Map<Integer, Long> countsBy(
            @Nullable String variable, Pattern pattern, GraphSet set, Options options) {
        VertexCounts counts = new VertexCounts(pattern, variable, options);
        return counts.of(set, Guard.NONE).stream()
                .collect(Collectors.toMap(
                        one -> (int)
                                (counts.countsRelationships()
                                        ? set.relationshipId(one.vertex())
                                        : set.vertexId(one.vertex())),
                        one -> one.count().longValueExact()));
    }

    private static Row rowOf(Match match, GraphSet set) {
        Pattern fixed = match.pattern();
        return new Row(
                fixed,
                IntStream.range(0, fixed.nodes().size())
                        .mapToObj(u -> (int) set.vertexId(match.vertex(u)))
                        .toList(),
                IntStream.range(0, fixed.relationships().size())
                        .mapToObj(r -> (int) set.relationshipId(match.relationship(r)))
                        .toList());
    }
}

package dev.neo4jsip.scan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.pattern.Injectivity;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.text.PatternText;
import dev.neo4jsip.testing.Families;
import dev.neo4jsip.testing.Oracle;
import dev.neo4jsip.testing.PlainGraph;
import dev.neo4jsip.testing.RandomCases;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A variable-length pattern has the matches of its expansions, and the limits hold for them together. */
class ExpansionsTest {
    private static final List<String> PATTERNS = List.of(
            "(a)-[*0..3]->(b)",
            "(a)-[*3..5]-(a)",
            "(a:A)-[:R*1..4]-(b:B)",
            "(a)-[*1..4]->()",
            "(a)-[*0..1]-(b)-[*1..2]->(c)",
            "(a)((s)-[r]-(t) WHERE s.x <= t.x){1,3}(b)");

    @Test
    void agreesWithExhaustiveSearch() {
        long total = 0;
        for (int seed = 0; seed < 60; seed++) {
            RandomCases cases = new RandomCases(seed);
            Pattern pattern = PatternText.parse(PATTERNS.get(seed % PATTERNS.size()));
            List<PlainGraph> graphs = List.of(cases.graph(6, 0.6), cases.graph(2, 1), cases.graph(6, 0.3));
            boolean induced = cases.chance(0.3);
            // Families knows no conditions.
            boolean unique = cases.chance(0.5) && pattern.nodePropertyKeys().isEmpty();
            long most = cases.pick(List.of(Options.NONE, Options.NONE, 1L, 9L));
            List<List<Integer>> expected = new ArrayList<>();
            List<Long> counts = new ArrayList<>();
            for (int graph = 0; graph < graphs.size(); graph++) {
                int before = expected.size();
                for (int e = 0; e < pattern.expansions().size(); e++) {
                    Pattern fixed = pattern.expansions().get(e);
                    List<Integer> place = List.of(graph, e);
                    UnaryOperator<List<Integer>> family =
                            unique ? new Families(fixed)::representative : UnaryOperator.identity();
                    new Oracle(fixed, graphs.get(graph), induced, Injectivity.INJECTIVE)
                            .matches().stream()
                                    .map(family)
                                    .distinct()
                                    .limit(most - (expected.size() - before))
                                    .forEach(match -> expected.add(place));
                }
                counts.add((long) expected.size() - before);
            }
            Scan scan = new Scan(
                    PlainGraph.toSet(graphs),
                    pattern,
                    new Options().induced(induced).unique(unique).limitPerGraph(most));
            assertThat(scan.matches().stream()
                            .map(match ->
                                    List.of(match.graph(), pattern.expansions().indexOf(match.pattern()))))
                    .as("seed %d", seed)
                    .containsExactlyElementsOf(expected);
            assertThat(scan.countPerGraph().stream()
                            .map(count -> Map.entry(count.matches().longValue(), count.complete())))
                    .containsExactlyElementsOf(counts.stream()
                            .map(count -> Map.entry(count, count < most))
                            .toList());
            assertThat(scan.search().stream().map(Hit::graph))
                    .containsExactlyElementsOf(expected.stream()
                            .map(place -> place.get(0))
                            .distinct()
                            .toList());
            total += expected.size();
        }
        assertThat(total).isGreaterThan(1000);
    }

    @Test
    void orderedRingsAgreeWithExhaustiveSearch() {
        long total = 0;
        for (int seed = 0; seed < 90; seed++) {
            RandomCases cases = new RandomCases(seed);
            PlainGraph graph = PlainGraph.unlabelled(8);
            for (int i = 0; i < 30; i++) {
                Map<String, Object> at =
                        cases.chance(seed % 3 == 0 ? 0.1 : 0) ? Map.of() : Map.of("x", (long) cases.random.nextInt(9));
                graph.edges().add(new PlainGraph.Edge(cases.random.nextInt(8), cases.random.nextInt(8), "R", at));
            }
            String order = cases.pick(List.of("<", "<=", ">", ">=", "< 2 +"));
            String ring = cases.pick(
                    List.of(
                            "(a)-[p]->(b)-[q]->(c)-[r]->(a) WHERE p.x %1$s q.x AND q.x %1$s r.x",
                            "(a)-[p]-(b)-[q]-(c)-[r]-(d)-[s]-(a) WHERE q.x %1$s r.x AND r.x %1$s s.x AND s.x %1$s p.x",
                            "(a)<-[p]-(b)<-[q]-(c)<-[r]-(d)<-[s]-(e)<-[t]-(a) WHERE p.x %1$s q.x AND q.x %1$s r.x AND r.x %1$s s.x AND s.x %1$s t.x"));
            Pattern pattern = PatternText.parse(ring.formatted(order));
            int expected = new Oracle(pattern, graph, false, Injectivity.INJECTIVE)
                    .matches()
                    .size();
            assertThat(new Scan(PlainGraph.toSet(List.of(graph)), pattern, new Options())
                            .count()
                            .matches())
                    .as("seed %d", seed)
                    .isEqualTo(expected);
            total += expected;
        }
        assertThat(total).isGreaterThan(200);
    }

    @Test
    void twoNamesOfOneNodeAreBothBound() {
        GraphSet graphs = PlainGraph.toSet(List.of(PlainGraph.complete(4)));
        Options options = new Options().bind("a", List.of(0L, 1L)).bind("b", List.of(1L, 2L));
        assertThat(new Scan(graphs, PatternText.parse("(a)-[*0..1]-(b)"), options)
                        .count()
                        .matches())
                .isEqualTo(1 + 3);
        assertThatThrownBy(() -> new Scan(graphs, PatternText.parse("a = (b)-[*0..1]-()"), options))
                .hasMessageContaining("Cannot bind 'a': it is a path");
    }

    @Test
    void explainSumsTheWrittenNodes() {
        Explanation sum = new Scan(
                        PlainGraph.toSet(List.of(PlainGraph.complete(4))),
                        PatternText.parse("(a)-[*0..2]-(b)"),
                        new Options())
                .explain();
        assertThat(sum.candidates()).containsOnlyKeys("a", "b");
        assertThat(sum.candidates().get("b")).containsEntry("labels", 12L);
    }

    @Test
    void aGraphThatRunsOutOfTimeSaysSo() {
        GraphSet graphs = PlainGraph.toSet(
                IntStream.of(40, 3).mapToObj(PlainGraph::complete).toList());
        Options options = new Options().graphTimeout(Duration.ofMillis(100));
        Count first = new Scan(graphs, PatternText.parse("(a)-[*1..39]-(b) WHERE a <> b"), options)
                .countPerGraph().stream().toList().get(0);
        assertThat(first.complete()).isFalse();
    }
}

package dev.neo4jsip.scan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.pattern.Injectivity;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.text.PatternText;
import dev.neo4jsip.solver.common.CommonAlgorithm;
import dev.neo4jsip.solver.model.Shape;
import dev.neo4jsip.testing.Oracle;
import dev.neo4jsip.testing.PlainGraph;
import dev.neo4jsip.testing.RandomCases;
import dev.neo4jsip.testing.Shapes;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

class SimilarityScanTest {
    @Property(tries = 800, seed = "7", shrinking = ShrinkingMode.OFF)
    void sizesAgreeWithExhaustiveSearch(@ForAll long seed, @ForAll boolean connected) {
        RandomCases cases = new RandomCases(seed);
        Pattern pattern = cases.pattern(1 + cases.random.nextInt(6), cases.random.nextDouble());
        List<PlainGraph> graphs =
                List.of(cases.graph(cases.random.nextInt(8), cases.random.nextDouble()), cases.graph(7, 0.25));
        GraphSet set = PlainGraph.toSet(graphs);
        List<Integer> expected = graphs.stream()
                .map(graph -> largestPart(pattern, graph, connected))
                .toList();
        for (CommonAlgorithm algorithm : CommonAlgorithm.values()) {
            List<CommonSubgraph> found = scan(set, pattern, new Options(), connected, algorithm).all(0).stream()
                    .toList();
            assertThat(found)
                    .as("%s", algorithm)
                    .extracting(CommonSubgraph::size)
                    .isEqualTo(expected);
            found.stream().filter(common -> common.size() > 0).forEach(common -> {
                List<Integer> image = IntStream.range(0, common.size())
                        .mapToObj(u -> (int) set.vertexId(common.match().vertex(u)))
                        .toList();
                assertThat(new Oracle(common.pattern(), graphs.get(common.graph()), true, Injectivity.INJECTIVE)
                                .isMatch(image))
                        .isTrue();
                assertThat(!connected || new Shape(common.pattern()).components.length == 1)
                        .isTrue();
            });
        }
    }

    /** Large enough for the target's twins to be looked for, and sparse or dense enough to have leaves and twins. */
    @Property(tries = 120, seed = "8", shrinking = ShrinkingMode.OFF)
    void theShortcutsAndSwappingTheGraphsKeepTheSize(@ForAll long seed, @ForAll boolean connected) {
        RandomCases cases = new RandomCases(seed);
        List<Double> densities = List.of(0.08, 0.15, 0.5, 0.92);
        boolean wide = cases.chance(0.1);
        PlainGraph a = Shapes.random(wide ? 5 : 10, cases.pick(densities), seed);
        PlainGraph b = Shapes.random(wide ? 140 : 14, wide ? 0.02 : cases.pick(densities), seed + 1);
        int plain = size(a, b, connected, CommonAlgorithm.MCSPLIT);
        assertThat(size(a, b, connected, CommonAlgorithm.AUTO)).isEqualTo(plain);
        assertThat(size(b, a, connected, CommonAlgorithm.AUTO)).isEqualTo(plain);
    }

    @Test
    void theClosestAreTheTopOfAllAtAnyConcurrency() {
        GraphSet graphs = PlainGraph.toSet(IntStream.range(0, 400)
                .mapToObj(seed -> Shapes.random(5 + seed % 8, 0.35, seed))
                .toList());
        Pattern pattern = PatternText.parse(Shapes.textOf(Shapes.random(8, 0.4, -1)));
        List<Integer> expected = scan(graphs, pattern, new Options(), true, CommonAlgorithm.AUTO).all(6).stream()
                .sorted(Comparator.comparingDouble(common -> -common.similarity()))
                .limit(25)
                .map(CommonSubgraph::graph)
                .toList();
        List<List<String>> rankings = IntStream.of(1, 3)
                .mapToObj(
                        threads -> scan(graphs, pattern, new Options().concurrency(threads), true, CommonAlgorithm.AUTO)
                                .closest(25, 6))
                .map(ranking -> {
                    assertThat(ranking)
                            .hasSize(25)
                            .allMatch(CommonSubgraph::optimal)
                            .extracting(CommonSubgraph::graph)
                            .isEqualTo(expected);
                    return ranking.stream()
                            .map(common -> IntStream.range(0, 8)
                                    .mapToObj(common::vertex)
                                    .toList()
                                    .toString())
                            .toList();
                })
                .toList();
        assertThat(rankings.get(0)).isEqualTo(rankings.get(1));
    }

    @Test
    void aBarKeepsOutAllThatAreNoBetter() {
        Pattern pattern = PatternText.parse(Shapes.textOf(Shapes.random(7, 0.4, -1)));
        List<PlainGraph> graphs = IntStream.range(0, 60)
                .mapToObj(seed -> Shapes.random(4 + seed % 6, 0.35, seed))
                .toList();
        SimilarityScan scan = scan(PlainGraph.toSet(graphs), pattern, new Options(), true, CommonAlgorithm.AUTO);
        List<CommonSubgraph> ranking = scan.closest(60, 1);
        for (CommonSubgraph bar : ranking) {
            assertThat(scan.closest(10, 1, bar.similarity()).stream().map(CommonSubgraph::graph))
                    .containsExactlyElementsOf(ranking.stream()
                            .filter(common -> common.similarity() > bar.similarity())
                            .limit(10)
                            .map(CommonSubgraph::graph)
                            .toList());
        }
    }

    @Test
    void aCutOffGivesTheBestSoFarAndSpoilsARanking() {
        GraphSet graphs = PlainGraph.toSet(List.of(Shapes.random(60, 0.5, 3), PlainGraph.complete(3)));
        Options options = new Options().graphTimeout(Duration.ofMillis(400));
        SimilarityScan scan =
                scan(graphs, PatternText.parse(Shapes.hardPattern()), options, false, CommonAlgorithm.AUTO);
        assertThat(scan.all(1).stream().toList())
                .allMatch(common -> common.size() >= 3)
                .extracting(CommonSubgraph::optimal)
                .containsExactly(false, true);
        assertThat(scan.closest(2, 1)).extracting(CommonSubgraph::optimal).containsExactly(false, false);
        assertThat(scan.closest(2, 30)).extracting(CommonSubgraph::optimal).containsExactly(false);
    }

    @Test
    void aConditionAcrossElementsIsRefusedWithTheReason() {
        Pattern pattern = PatternText.parse("(a)--(b) WHERE a.x < b.x");
        assertThatThrownBy(() -> scan(PlainGraph.toSet(List.of()), pattern, new Options(), false, CommonAlgorithm.AUTO))
                .hasMessageContaining("may leave out any node");
    }

    private static int size(PlainGraph pattern, PlainGraph target, boolean connected, CommonAlgorithm algorithm) {
        return scan(
                        PlainGraph.toSet(List.of(target)),
                        PatternText.parse(Shapes.textOf(pattern)),
                        new Options(),
                        connected,
                        algorithm)
                .all(0)
                .next()
                .size();
    }

    private static SimilarityScan scan(
            GraphSet graphs, Pattern pattern, Options options, boolean connected, CommonAlgorithm algorithm) {
        return new SimilarityScan(graphs, pattern, options, connected, algorithm, Guard.NONE);
    }

    private static int largestPart(Pattern pattern, PlainGraph graph, boolean connected) {
        int best = 0;
        for (int subset = 1; subset < 1 << pattern.nodes().size(); subset++) {
            int members = subset;
            if (Integer.bitCount(subset) > best) {
                Pattern part = pattern.restrictedTo(u -> (members >> u & 1) != 0);
                if ((!connected || new Shape(part).components.length == 1)
                        && !new Oracle(part, graph, true, Injectivity.INJECTIVE)
                                .matches()
                                .isEmpty()) {
                    best = Integer.bitCount(subset);
                }
            }
        }
        return best;
    }
}

package dev.neo4jsip.solver;

import static dev.neo4jsip.testing.Shapes.falling;
import static org.assertj.core.api.Assertions.assertThat;

import dev.neo4jsip.census.VertexCounts;
import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.text.PatternText;
import dev.neo4jsip.scan.Cursor;
import dev.neo4jsip.scan.Options;
import dev.neo4jsip.scan.Scan;
import dev.neo4jsip.solver.model.Model;
import dev.neo4jsip.solver.reduction.Reduction;
import dev.neo4jsip.testing.PlainGraph;
import dev.neo4jsip.testing.Shapes;
import dev.neo4jsip.testing.Sketch;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * The shortcuts that only a large or very symmetric input reaches, which is beyond {@link ExhaustiveSearchTest}'s oracle. The
 * expected counts are known in closed form, or come from listing every match with {@code pathlad}, which takes none of them.
 */
class RareShortcutsTest {
    private static final List<Tuning> TUNINGS = List.of(
            Tuning.DEFAULT,
            new Tuning(1e-3, Tuning.DEFAULT.thresholds()),
            new Tuning(1e-9, Tuning.DEFAULT.thresholds()));

    private final Random random = new Random(1);

    /** Symmetry breaking, the tail, formulas and their threads, as a caller meets them. */
    @Test
    void patternsThatAreRichInTwins() {
        for (int i = 0; i < 64; i++) {
            Sketch sketch = new Sketch(Sketch.richInTwins(6 + i % 3, random), i / 8, random);
            Pattern pattern = sketch.pattern();
            Options options = new Options().induced(i % 5 == 0).unique(i % 2 == 0);
            GraphSet graphs = setOf(sketch.graph(3, options.induced() ? 0 : 0.1));
            long expected = listed(graphs, pattern, options);
            assertThat(expected).isPositive();
            assertCounts(graphs, pattern, options, BigInteger.valueOf(expected));
            try (Cursor<VertexCounts.OfVertex> counts =
                    new VertexCounts(pattern, null, options.tuning(TUNINGS.get(2))).of(graphs, Guard.NONE)) {
                assertThat(counts.stream()
                                .mapToLong(row -> row.count().longValue())
                                .sum())
                        .isEqualTo(expected * sketch.size());
            }
        }
    }

    /** Too many leaves for one tail, and a part of them would hide most of the symmetry. */
    @Test
    void aSpiderGivesUpItsTailForItsSymmetry() {
        Pattern spider = PatternText.parse("(c)" + ", (c)--()--()".repeat(14));
        PlainGraph graph = PlainGraph.unlabelled(31);
        for (int leg = 1; leg <= 15; leg++) {
            graph.join(0, leg);
            graph.join(leg, 15 + leg);
        }
        GraphSet graphs = setOf(graph);
        Model model = new Model(graphs, spider, new Options().rules(), Guard.NONE);
        assertThat(Reduction.forCounting(model, Guard.NONE).tail().groups).isEmpty();
        assertCounts(graphs, spider, new Options(), falling(15, 14));
        assertCounts(graphs, spider, new Options().unique(true), BigInteger.valueOf(15));
    }

    /** Refinement cannot tell the nodes of a regular pattern apart, so the search for automorphisms has to fail and go back. */
    @Test
    void regularPatternsWithFewSymmetries() {
        for (int i = 0; i < 40; i++) {
            PlainGraph cubic = PlainGraph.unlabelled(8 + 2 * (i % 4));
            List<Integer> order = new ArrayList<>(
                    IntStream.range(0, cubic.vertices().size()).boxed().toList());
            for (int v = 0; v < order.size(); v++) {
                cubic.join(v, (v + 1) % order.size());
            }
            Collections.shuffle(order, random);
            for (int v = 0; v < order.size(); v += 2) {
                cubic.join(order.get(v), order.get(v + 1));
            }
            assertIsItsOwnOnlyOccurrence(cubic);
        }
        assertIsItsOwnOnlyOccurrence(rings(3, 3, 6));
        assertIsItsOwnOnlyOccurrence(rings(4, 4, 5, 3));
    }

    /** Each hub's count fits a long and their sum does not, in two graphs after each other. */
    @Test
    void aTallyOutgrowsALong() {
        GraphSet graphs = PlainGraph.toSet(List.of(PlainGraph.complete(300), PlainGraph.complete(290)));
        Pattern star = PatternText.parse("(c)" + ", (c)--()".repeat(7));
        assertThat(count(
                        graphs, star, new Options().algorithm(Algorithm.GLASGOW).concurrency(1)))
                .isEqualTo(falling(300, 8).add(falling(290, 8)));
    }

    /** The filters leave out a hub's paths, distances and cliques, and a supplemental graph that is too dense. */
    @Test
    void hubsWeakenTheFiltersAndLoseNothing() {
        Pattern wheel = PatternText.parse(Shapes.textOf(wheel(260)));
        Pattern diamond = PatternText.parse("(a)--(b)--(c)--(d)--(a)--(c)");
        for (Algorithm algorithm : List.of(Algorithm.GLASGOW, Algorithm.AUTO)) {
            Options options = new Options().algorithm(algorithm).tuning(TUNINGS.get(1));
            assertThat(new Scan(setOf(wheel(260)), wheel, options).search().stream())
                    .hasSize(1);
            assertThat(count(setOf(wheel(2100)), diamond, options)).isEqualTo(4 * 2100);
        }
    }

    /** Past 20,000 vertices the portfolio has other shares, and past 200,000 the scout stands back. */
    @Test
    void largeGraphs() {
        for (int vertices : List.of(21_000, 21_000, 201_000)) {
            Sketch sketch = new Sketch(Sketch.richInTwins(9, random), Sketch.DIRECTIONS, random);
            PlainGraph graph = sketch.graph(1, 0.05);
            long expected = listed(setOf(graph), sketch.pattern(), new Options());
            graph.vertices()
                    .addAll(Collections.nCopies(vertices, graph.vertices().get(0)));
            GraphSet graphs = setOf(graph);
            for (Tuning tuning : TUNINGS) {
                Scan scan = new Scan(graphs, sketch.pattern(), new Options().tuning(tuning));
                assertThat(scan.matches().stream().count()).isEqualTo(expected);
                assertThat(scan.search().stream()).hasSize(1);
            }
        }
    }

    /** So deep a search holds more words than a bitset space may, and goes on in the lazy one. */
    @Test
    void aLongPatternOutgrowsTheBitsets() {
        Pattern path = Shapes.path(200);
        Options options = new Options().tuning(new Tuning(1e-4, Tuning.DEFAULT.thresholds()));
        assertThat(new Scan(setOf(rings(230, 199)), path, options).matches().stream())
                .hasSize(2 * 230);
    }

    /** One side of the ring passes through a hub, so the two are not met halfway. */
    @Test
    void aLopsidedRingAroundABoundNode() {
        PlainGraph graph = PlainGraph.unlabelled(400);
        graph.join(0, 1);
        graph.join(2, 0);
        graph.join(3, 2);
        IntStream.range(3, 400).forEach(v -> graph.join(1, v));
        Options options = new Options().bind("a", List.of(0L));
        assertThat(new Scan(setOf(graph), PatternText.parse("(a)-->()-->()-->()-->(a)"), options).matches().stream())
                .hasSize(1);
    }

    /** Where nearly every vertex starts a ring in order, the walks stop being asked; and a team divides the starts. */
    @Test
    void ringsInOrderInADenseGraph() {
        PlainGraph graph = PlainGraph.unlabelled(150);
        for (int i = 0; i < 2400; i++) {
            graph.edges()
                    .add(new PlainGraph.Edge(
                            random.nextInt(150), random.nextInt(150), "R", Map.of("t", random.nextLong(1000))));
        }
        Pattern ring = PatternText.parse("(a)-[p]->()-[q]->()-[r]->()-[s]->(a) WHERE p.t < q.t < r.t < s.t");
        GraphSet graphs = setOf(graph);
        assertCounts(graphs, ring, new Options(), BigInteger.valueOf(listed(graphs, ring, new Options())));
    }

    /** More relationships than the bits in which a choice among parallel ones keeps its blame. */
    @Test
    void aLongChainOfParallelRelationshipsInOrder() {
        int length = 70;
        PlainGraph graph = PlainGraph.unlabelled(length + 1);
        for (int v = 0; v < length; v++) {
            for (long time : List.of(v + 1L, (long) v, v + 500L)) {
                graph.edges().add(new PlainGraph.Edge(v, v + 1, "R", Map.of("t", time)));
            }
        }
        String chain =
                IntStream.range(0, length).mapToObj(r -> "-[r" + r + "]->()").collect(Collectors.joining("", "()", ""))
                        + IntStream.range(0, length)
                                .mapToObj(r -> "r" + r + ".t")
                                .collect(Collectors.joining(" < ", " WHERE ", " AND r64.t * r69.t = "));
        // A late time cannot be followed by an early one.
        assertCounts(setOf(graph), PatternText.parse(chain + 65 * 69), new Options(), BigInteger.ZERO);
        assertCounts(setOf(graph), PatternText.parse(chain + 65 * 569), new Options(), BigInteger.ONE);
    }

    /** Their leaves compete for vertices, so only one of the fans is counted by a sweep. */
    @Test
    void twoFansInOnePattern() {
        PlainGraph graph = Shapes.random(11, 0.5, 1);
        graph.vertices().replaceAll(old -> new PlainGraph.Vertex(Set.of(), Map.of("x", random.nextLong(4))));
        Pattern fans = PatternText.parse("(a)--(g)--(b), (c)--(h)--(d), (g)--(h) WHERE a.x < b.x AND c.x <= d.x");
        assertCounts(setOf(graph), fans, new Options(), BigInteger.valueOf(listed(setOf(graph), fans, new Options())));
    }

    private static void assertIsItsOwnOnlyOccurrence(PlainGraph graph) {
        Pattern pattern = PatternText.parse(Shapes.textOf(graph));
        GraphSet graphs = setOf(graph);
        assertCounts(graphs, pattern, new Options(), BigInteger.valueOf(listed(graphs, pattern, new Options())));
        assertCounts(graphs, pattern, new Options().unique(true), BigInteger.ONE);
    }

    private static void assertCounts(GraphSet graphs, Pattern pattern, Options options, BigInteger expected) {
        for (Tuning tuning : TUNINGS) {
            for (int threads = 1; threads <= 2; threads++) {
                assertThat(count(graphs, pattern, options.copy().tuning(tuning).concurrency(threads)))
                        .as("%s on %d threads", tuning, threads)
                        .isEqualTo(expected);
            }
        }
    }

    private static BigInteger count(GraphSet graphs, Pattern pattern, Options options) {
        return new Scan(graphs, pattern, options).count().matches();
    }

    private static long listed(GraphSet graphs, Pattern pattern, Options options) {
        return new Scan(graphs, pattern, options.copy().algorithm(Algorithm.PATHLAD))
                .matches().stream().count();
    }

    private static GraphSet setOf(PlainGraph graph) {
        return PlainGraph.toSet(List.of(graph));
    }

    private static PlainGraph rings(int... lengths) {
        PlainGraph graph = PlainGraph.unlabelled(IntStream.of(lengths).sum());
        int first = 0;
        for (int length : lengths) {
            for (int v = 0; v < length; v++) {
                graph.join(first + v, first + (v + 1) % length);
            }
            first += length;
        }
        return graph;
    }

    private static PlainGraph wheel(int spokes) {
        PlainGraph wheel = rings(spokes);
        wheel.vertices().add(wheel.vertices().get(0));
        IntStream.range(0, spokes).forEach(v -> wheel.join(spokes, v));
        return wheel;
    }
}

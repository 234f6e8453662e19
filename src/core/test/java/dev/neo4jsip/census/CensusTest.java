package dev.neo4jsip.census;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.graph.Network;
import dev.neo4jsip.pattern.Injectivity;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.text.PatternText;
import dev.neo4jsip.scan.Cursor;
import dev.neo4jsip.scan.Options;
import dev.neo4jsip.solver.Tuning;
import dev.neo4jsip.solver.formula.Agenda;
import dev.neo4jsip.solver.formula.ShapeCounts;
import dev.neo4jsip.solver.model.Meter;
import dev.neo4jsip.solver.propagators.AdaptiveSwitch;
import dev.neo4jsip.testing.Families;
import dev.neo4jsip.testing.Oracle;
import dev.neo4jsip.testing.PlainGraph;
import dev.neo4jsip.testing.RandomCases;
import dev.neo4jsip.testing.Shapes;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Both ways of counting, against the plain definitions. */
class CensusTest {
    private static final List<Options> WAYS =
            List.of(new Options(), new Options().tuning(new Tuning(1e-9, AdaptiveSwitch.Thresholds.PAPER)));

    private static List<PlainGraph> graphs(int count) {
        return IntStream.range(0, count)
                .mapToObj(seed -> new RandomCases(seed).graph(seed % 9, 0.2 + 0.1 * (seed % 8)))
                .toList();
    }

    private static <T> List<T> all(Cursor<T> cursor) {
        try (cursor) {
            return cursor.stream().toList();
        }
    }

    private static List<MotifCount> census(PlainGraph graph, int size, boolean directed, int samples, Options options) {
        return all(new MotifCensus(size, directed, samples)
                .of(PlainGraph.toSet(List.of(graph)), options, Guard.NONE, () -> {}));
    }

    /** Every mapping of a shape onto an induced subgraph. */
    private static List<List<Integer>> mappings(Motif motif, PlainGraph graph) {
        Set<Motif.Edge> arcs = new HashSet<>();
        for (PlainGraph.Edge edge : graph.edges()) {
            arcs.add(new Motif.Edge(edge.from(), edge.to()));
            arcs.add(
                    motif.isDirected()
                            ? new Motif.Edge(edge.from(), edge.to())
                            : new Motif.Edge(edge.to(), edge.from()));
        }
        List<Motif.Edge> edges = motif.edges();
        BiPredicate<Integer, Integer> has = (u, w) ->
                edges.contains(new Motif.Edge(u, w)) || (!motif.isDirected() && edges.contains(new Motif.Edge(w, u)));
        Stream<List<Integer>> images = Stream.of(List.of());
        for (int node = 0; node < motif.size(); node++) {
            images = images.flatMap(image -> IntStream.range(0, graph.vertices().size())
                    .filter(v -> IntStream.range(0, image.size())
                            .allMatch(u -> image.get(u) != v
                                    && has.test(u, image.size()) == arcs.contains(new Motif.Edge(image.get(u), v))
                                    && has.test(image.size(), u) == arcs.contains(new Motif.Edge(v, image.get(u)))))
                    .mapToObj(v -> Stream.concat(image.stream(), Stream.of(v)).toList()));
        }
        return images.toList();
    }

    @ParameterizedTest
    @CsvSource({"3, false, 2", "4, false, 6", "5, false, 21", "3, true, 13", "4, true, 199"})
    void motifCountsAreExhaustive(int size, boolean directed, int shapes) {
        List<PlainGraph> graphs = graphs(36);
        MotifCensus census = new MotifCensus(size, directed, 0);
        assertThat(census.motifs()).hasSize(shapes);
        List<MotifCount> expected = new ArrayList<>();
        for (int g = 0; g < graphs.size(); g++) {
            for (Motif motif : census.motifs()) {
                long sets = mappings(motif, graphs.get(g)).stream()
                        .map(Set::copyOf)
                        .distinct()
                        .count();
                expected.add(new MotifCount(g, motif, BigInteger.valueOf(sets), true, null, null));
            }
        }
        for (Options way : WAYS) {
            assertThat(all(census.of(PlainGraph.toSet(graphs), way, Guard.NONE, () -> {})))
                    .isEqualTo(expected);
        }
    }

    @ParameterizedTest
    @CsvSource({"2, 1", "3, 4", "4, 15", "5, 73"})
    void orbitCountsAreExhaustive(int size, int orbits) {
        List<PlainGraph> graphs = graphs(36);
        GraphSet set = PlainGraph.toSet(graphs);
        // Of a graph, a vertex and an orbit: the sets of vertices.
        Map<List<Integer>, Set<Set<Integer>>> sets = new HashMap<>();
        for (int g = 0; g < graphs.size(); g++) {
            for (Graphlets.Graphlet graphlet : Graphlets.undirected(size)) {
                for (List<Integer> image : mappings(graphlet.motif(), graphs.get(g))) {
                    for (int u = 0; u < image.size(); u++) {
                        sets.computeIfAbsent(
                                        List.of(
                                                g,
                                                image.get(u),
                                                graphlet.orbits().get(u)),
                                        unused -> new HashSet<>())
                                .add(Set.copyOf(image));
                    }
                }
            }
        }
        for (Options way : WAYS) {
            assertThat(all(new Orbits(size).of(set, way, Guard.NONE)))
                    .hasSize(set.vertexCount())
                    .allSatisfy(row -> assertThat(row.counts())
                            .isEqualTo(IntStream.range(0, orbits)
                                    .mapToObj(orbit -> sets.getOrDefault(
                                            List.of(row.graph(), (int) set.vertexId(row.vertex()), orbit), Set.of()))
                                    .map(found -> BigInteger.valueOf(found.size()))
                                    .toList()));
        }
    }

    @Test
    void countsAreExactPastALong() {
        int leaves = 130_000;
        PlainGraph star = PlainGraph.unlabelled(leaves + 1);
        IntStream.rangeClosed(1, leaves).forEach(leaf -> star.join(0, leaf));
        BigInteger stars = Shapes.falling(leaves, 4).divide(BigInteger.valueOf(24));
        assertThat(stars.bitLength()).isGreaterThan(63);
        assertThat(census(star, 5, false, 0, new Options()).stream()
                        .map(MotifCount::count)
                        .filter(count -> count.signum() != 0))
                .containsExactly(stars);
        // The other orbits of size 5 take time quadratic in a hub's degree.
        Meter meter = new Meter(Guard.NONE);
        ShapeCounts atTheHub = new ShapeCounts(
                Network.of(PlainGraph.toSet(List.of(star)), 0, false, Guard.NONE),
                List.of(Catalogue.of(5, false, true).shapes.get(23)),
                meter);
        atTheHub.agenda().advance(new Agenda.Worker(meter), Long.MAX_VALUE);
        assertThat(atTheHub.exactlyAt(0, leaves))
                .isEqualTo(BigInteger.valueOf(leaves).pow(4));
    }

    @Test
    void homomorphismCountsThatNoGraphHasAreAnError() {
        // The edges, the paths of three and the triangles. An edge alone gives two of each of the first two.
        Catalogue catalogue = Catalogue.of(3, false, false);
        long[] ofAnEdge = {2, 2, 0};
        catalogue.solve(ofAnEdge);
        assertThat(ofAnEdge).containsExactly(1, 0, 0);
        for (long[] counts : List.of(new long[] {2, 0, 0}, new long[] {2, 3, 0})) {
            BigInteger[] exact =
                    Arrays.stream(counts).mapToObj(BigInteger::valueOf).toArray(BigInteger[]::new);
            assertThatThrownBy(() -> catalogue.solve(exact)).hasMessageContaining("a fault in neo4j-sip");
            assertThatThrownBy(() -> catalogue.solve(counts)).hasMessageContaining("a fault in neo4j-sip");
        }
    }

    @Test
    void randomGraphsKeepEveryDegreeAndStaySimple() {
        for (int seed = 0; seed < 60; seed++) {
            GraphSet set = PlainGraph.toSet(List.of(new RandomCases(seed).graph(14, 0.25)));
            Network network = Network.of(set, 0, seed % 2 == 0, Guard.NONE);
            Network shuffled = Switching.shuffle(network, seed, Guard.NONE, new Meter(Guard.NONE));
            assertThat(shuffled.neighbour).isNotEqualTo(network.neighbour);
            for (int v = 0; v < network.size; v++) {
                int from = network.start[v];
                int end = network.start[v + 1];
                assertThat(IntStream.range(from, end)
                                .map(slot -> shuffled.arcs[slot])
                                .sorted())
                        .isEqualTo(IntStream.range(from, end)
                                .map(slot -> network.arcs[slot])
                                .sorted()
                                .boxed()
                                .toList());
                assertThat(Arrays.copyOfRange(shuffled.neighbour, from, end))
                        .isSorted()
                        .doesNotHaveDuplicates()
                        .doesNotContain(v);
            }
        }
    }

    /** Of the 70 graphs in which six vertices have two neighbours each, 10 are two triangles and the rest one ring. */
    @Test
    void scoresAreThoseOfAUniformChoice() {
        PlainGraph triangles = PlainGraph.unlabelled(6);
        IntStream.range(0, 6).forEach(v -> triangles.join(v, v / 3 * 3 + (v + 1) % 3));
        List<MotifCount> counts = census(triangles, 3, false, 4000, new Options());
        assertThat(counts.get(1).expected()).isCloseTo(2.0 / 7, within(0.04));
        assertThat(counts.get(1).zScore()).isCloseTo(Math.sqrt(6), within(0.2));
        assertThat(census(triangles, 3, false, 4000, new Options().concurrency(1)))
                .isEqualTo(counts);
        assertThat(census(triangles, 3, false, 4000, new Options().seed(1))).isNotEqualTo(counts);
        assertThat(census(PlainGraph.complete(5), 3, false, 5, new Options()))
                .allMatch(count -> count.zScore() == null
                        && count.expected() == count.count().doubleValue());
    }

    @Test
    void countsForEachVertexAreExhaustive() {
        int nonZero = 0;
        for (int seed = 0; seed < 1200; seed++) {
            RandomCases cases = new RandomCases(seed);
            PlainGraph graph = cases.graph(7, 0.6);
            int size = 1 + seed % 5;
            Pattern pattern =
                    seed % 7 == 0 && size > 2 ? cases.patternWithConditions(size, 0.3) : cases.pattern(size, 0.6);
            Injectivity injectivity =
                    cases.chance(0.7) ? Injectivity.INJECTIVE : cases.pick(List.of(Injectivity.values()));
            boolean induced = cases.chance(0.3);
            boolean unique =
                    injectivity == Injectivity.INJECTIVE && pattern.conditions().isEmpty() && cases.chance(0.5);
            int node = cases.chance(0.5) ? cases.random.nextInt(size) : -1;
            Map<Integer, Set<List<Integer>>> byVertex = new HashMap<>();
            Families families = new Families(pattern);
            for (List<Integer> match : new Oracle(pattern, graph, induced, injectivity).matches()) {
                for (int vertex : node < 0 ? match : List.of(match.get(node))) {
                    byVertex.computeIfAbsent(vertex, unused -> new HashSet<>())
                            .add(unique ? families.representative(match) : match);
                }
            }
            Map<Integer, Integer> expected = byVertex.entrySet().stream()
                    .collect(Collectors.toMap(
                            Map.Entry::getKey, entry -> entry.getValue().size()));
            GraphSet set = PlainGraph.toSet(List.of(graph, graph));
            for (Options way : WAYS) {
                Options options =
                        way.copy().induced(induced).injectivity(injectivity).unique(unique);
                List<VertexCounts.OfVertex> rows =
                        all(new VertexCounts(pattern, node < 0 ? null : "n" + node, options).of(set, Guard.NONE));
                assertThat(rows).hasSize(2 * expected.size()).allMatch(VertexCounts.OfVertex::complete);
                assertThat(rows.stream()
                                .skip(expected.size())
                                .collect(Collectors.toMap(
                                        row -> (int) set.vertexId(row.vertex()),
                                        row -> row.count().intValueExact())))
                        .as("seed " + seed)
                        .isEqualTo(expected);
            }
            nonZero += expected.isEmpty() ? 0 : 1;
        }
        assertThat(nonZero).isGreaterThan(500);
    }

    @Test
    void aNodesMatchesAreCountedWithoutListingThem() {
        PlainGraph star = PlainGraph.unlabelled(2001);
        IntStream.rangeClosed(1, 2000).forEach(leaf -> star.join(0, leaf));
        List<VertexCounts.OfVertex> rows =
                all(new VertexCounts(PatternText.parse("(c)" + ", (c)--()".repeat(7)), null, new Options())
                        .of(PlainGraph.toSet(List.of(star)), Guard.NONE));
        BigInteger matches = Shapes.falling(2000, 7);
        assertThat(rows.get(0).count()).isEqualTo(matches);
        assertThat(rows.get(1).count())
                .isEqualTo(matches.multiply(BigInteger.valueOf(7)).divide(BigInteger.valueOf(2000)));
    }
}

package dev.neo4jsip.census;

import static org.assertj.core.api.Assertions.assertThat;

import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.scan.Options;
import dev.neo4jsip.testing.PlainGraph;
import dev.neo4jsip.testing.RandomCases;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IsomorphismClassesTest {
    private static List<List<Integer>> classes(List<PlainGraph> graphs, boolean directed, Options options) {
        return new IsomorphismClasses(directed).of(PlainGraph.toSet(graphs), options, Guard.NONE);
    }

    private static PlainGraph shuffled(PlainGraph graph, Random random, double reversing) {
        List<Integer> places = new ArrayList<>(
                IntStream.range(0, graph.vertices().size()).boxed().toList());
        Collections.shuffle(places, random);
        PlainGraph copy = PlainGraph.unlabelled(places.size());
        for (int v = 0; v < places.size(); v++) {
            copy.vertices().set(places.get(v), graph.vertices().get(v));
        }
        for (PlainGraph.Edge edge : graph.edges()) {
            int from = places.get(edge.from());
            int to = places.get(edge.to());
            boolean turns = random.nextDouble() < reversing;
            copy.edges().add(new PlainGraph.Edge(turns ? to : from, turns ? from : to, edge.type(), Map.of()));
        }
        return copy;
    }

    /** The least description among those of all the orders that begin as given. */
    private static String canonical(PlainGraph graph, boolean directed, List<Integer> order) {
        if (order.size() < graph.vertices().size()) {
            return IntStream.range(0, graph.vertices().size())
                    .filter(v -> !order.contains(v))
                    .mapToObj(v -> canonical(
                            graph,
                            directed,
                            Stream.concat(order.stream(), Stream.of(v)).toList()))
                    .min(Comparator.naturalOrder())
                    .orElseThrow();
        }
        return order.stream()
                        .map(v -> new TreeSet<>(graph.vertices().get(v).labels()))
                        .toList() + " "
                + graph.edges().stream()
                        .map(edge -> {
                            int from = order.indexOf(edge.from());
                            int to = order.indexOf(edge.to());
                            return directed || from < to ? from + edge.type() + to : to + edge.type() + from;
                        })
                        .sorted()
                        .toList();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void classesAreThoseOfExhaustiveSearch(boolean directed) {
        Random random = new Random(1);
        List<PlainGraph> graphs = new ArrayList<>();
        for (int seed = 0; seed < 200; seed++) {
            PlainGraph graph = new RandomCases(seed).graph(seed % 6, 0.2 + 0.1 * (seed % 7));
            graphs.addAll(List.of(graph, shuffled(graph, random, 0), shuffled(graph, random, 0.3)));
        }
        Collections.shuffle(graphs, random);
        Map<String, List<Integer>> expected = new LinkedHashMap<>();
        for (int g = 0; g < graphs.size(); g++) {
            expected.computeIfAbsent(canonical(graphs.get(g), directed, List.of()), unused -> new ArrayList<>())
                    .add(g);
        }
        for (int threads = 1; threads <= 2; threads++) {
            assertThat(classes(graphs, directed, new Options().concurrency(threads)))
                    .containsExactlyElementsOf(expected.values());
        }
    }

    /** Each part is a 4 by 4 torus, in which a vertex is joined to those that the given steps reach. */
    private static PlainGraph tori(int[]... parts) {
        PlainGraph graph = PlainGraph.unlabelled(16 * parts.length);
        for (int v = 0; v < graph.vertices().size(); v++) {
            for (int step : parts[v / 16]) {
                int w = v / 16 * 16 + (v / 4 + step / 4) % 4 * 4 + (v + step) % 4;
                if (v < w) {
                    graph.join(v, w);
                }
            }
        }
        return graph;
    }

    @Test
    void theSolverTellsApartWhatNoInvariantDoes() {
        // Both are strongly regular, with the same parameters.
        int[] rooks = {1, 2, 3, 4, 8, 12};
        int[] shrikhande = {1, 3, 4, 12, 5, 15};
        Random random = new Random(2);
        List<PlainGraph> graphs = Stream.of(
                        tori(rooks),
                        tori(shrikhande),
                        tori(shrikhande),
                        tori(rooks),
                        tori(rooks, shrikhande),
                        tori(rooks, rooks),
                        tori(shrikhande, rooks))
                .map(graph -> shuffled(graph, random, 0.5))
                .toList();
        assertThat(classes(graphs, false, new Options()))
                .containsExactly(List.of(0, 3), List.of(1, 2), List.of(4, 6), List.of(5));
    }
}

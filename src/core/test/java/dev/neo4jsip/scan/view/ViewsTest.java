package dev.neo4jsip.scan.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.neo4jsip.graph.Adjacency;
import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.GraphSetBuilder;
import dev.neo4jsip.graph.GraphVersion;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.graph.edit.GraphEdit;
import dev.neo4jsip.graph.edit.Versions;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.PatternException;
import dev.neo4jsip.pattern.text.PatternText;
import dev.neo4jsip.pattern.values.Values;
import dev.neo4jsip.scan.Cursor;
import dev.neo4jsip.scan.Deadline;
import dev.neo4jsip.scan.Options;
import dev.neo4jsip.scan.Scan;
import dev.neo4jsip.scan.TimedOutException;
import dev.neo4jsip.testing.Oracle;
import dev.neo4jsip.testing.PlainGraph;
import dev.neo4jsip.testing.RandomCases;
import dev.neo4jsip.testing.ViewCase;
import dev.neo4jsip.testing.ViewCase.Listed;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class ViewsTest {
    private static final class Ledger implements Guard {
        long held;

        @Override
        public void check() {}

        @Override
        public void reserve(long bytes) {
            held += bytes;
        }
    }

    @Test
    void everySourceListsTheOraclesMatchesInOneOrder() {
        long anchoredRows = 0;
        int overlays = 0;
        for (long seed = 0; seed < 700; seed++) {
            RandomCases cases = new RandomCases(seed);
            boolean isCollection = seed % 2 == 0;
            Map<Long, PlainGraph> graphs = new TreeMap<>();
            for (long key = 0; key < (isCollection ? seed % 20 == 0 ? 40 : 4 : 1); key++) {
                graphs.put(key, cases.graph(isCollection ? 5 : 9, 0.5));
            }
            Pattern pattern =
                    seed % 7 == 0 ? cases.patternWithConditions(3, 0.2) : cases.pattern(1 + (int) (seed / 2 % 4), 0.7);
            ViewCase listing =
                    ViewCase.draw(cases, pattern, LongStream.range(0, 9).boxed().toList());
            GraphSet whole = canonical(graphs, Projection.EVERYTHING);
            List<Listed> listed = listing.list(whole, isCollection);
            checkAgainstOracle(listing, graphs, whole, listed);
            anchoredRows += listing.bound().isEmpty() ? 0 : listed.size();

            long limit = cases.chance(0.3) ? 1 + cases.random.nextInt(5) : Options.NONE;
            long perGraph = cases.chance(0.3) ? cases.random.nextInt(3) : Options.NONE;
            listing.options().limit(limit).limitPerGraph(perGraph);
            Map<Object, Long> counts = new HashMap<>();
            listed.forEach(row -> counts.merge(row.key(), 1L, Long::sum));
            List<Listed> limited = listing.list(whole, isCollection);
            assertThat((long) limited.size())
                    .isEqualTo(Math.min(
                            limit,
                            counts.values().stream()
                                    .mapToLong(n -> Math.min(n, perGraph))
                                    .sum()));

            GraphSet narrow =
                    canonical(graphs, Projection.of(pattern, listing.options().induced()));
            assertThat(listing.list(narrow, isCollection)).as("seed %d", seed).isEqualTo(limited);
            assertThat(Projection.of(pattern, listing.options().induced()).applyTo(whole, Guard.NONE))
                    .extracting(ViewsTest::layout)
                    .isEqualTo(layout(narrow));
            Ledger ledger = new Ledger();
            GraphVersion version = isCollection ? withOverlay(graphs, cases) : GraphVersion.of(whole);
            assertThat(listing.list(version, isCollection, ledger))
                    .as("seed %d", seed)
                    .isEqualTo(limited);
            overlays += version.layers().size() - 1;
            assertThat(ledger.held).isZero();
        }
        assertThat(overlays).isGreaterThan(100);
        assertThat(anchoredRows).isGreaterThan(3000);
    }

    @Test
    void aFailingConditionIsRaisedAfterTheRowsBeforeIt() {
        Map<Long, PlainGraph> graphs = new TreeMap<>();
        for (long key = 0; key < 40; key++) {
            PlainGraph graph = PlainGraph.unlabelled(2);
            graph.vertices().set(0, new PlainGraph.Vertex(Set.of(), Map.of("x", key == 3 || key == 33 ? 0L : 1L)));
            if (key != 3) {
                graph.join(0, 1);
            }
            graphs.put(key, graph);
        }
        GraphVersion data = GraphVersion.of(canonical(graphs, Projection.EVERYTHING), true, Values::sortOrder);
        Views views = new Views(data, true, PatternText.parse("(a)-->(b) WHERE 1 / a.x = 1"), false);
        List<Object> keys = new ArrayList<>();
        try (Cursor<ViewMatch> rows = views.matches(new Options(), null, Guard.NONE)) {
            assertThatThrownBy(() -> rows.stream().forEach(row -> keys.add(row.key())))
                    .isInstanceOf(PatternException.class);
        }
        assertThat(keys).hasSize(32).endsWith(32L);
        assertThat(views.matches(new Options().limit(32), null, Guard.NONE).stream())
                .hasSize(32);
    }

    @Test
    void keepsOnlyCandidatesThatHavePartners() {
        PlainGraph graph = PlainGraph.unlabelled(50);
        IntStream.range(0, 4).forEach(v -> graph.join(v, (v + 1) % 4));
        IntStream.range(4, 50).forEach(v -> graph.join(v % 7 == 0 ? 0 : 1, v));
        Views views = views(graph, "(a)-->(b)-->(c)-->(d)-->(a)");
        assertThat(views.around(new Options(), anchors(0, 0), Guard.NONE).vertexCount())
                .isEqualTo(4);
        assertThat(views.around(new Options(), anchors(0, 7), Guard.NONE).graphCount())
                .isZero();
        assertThatThrownBy(() -> views.matches(new Options().bind("z", List.of(7L)), anchors(0, 7), Guard.NONE))
                .hasMessageContaining("Cannot bind 'z'");
        Options late = new Options().deadline(Deadline.after(Duration.ZERO));
        assertThatThrownBy(views.matches(late, anchors(0, 7), Guard.NONE)::next).isInstanceOf(TimedOutException.class);
    }

    @Test
    void givesUpANeighbourhoodThatIsTooLarge() {
        Views views = views(PlainGraph.complete(460), "(a)--(b)--(c)");
        long[] all = LongStream.range(0, 460).toArray();
        Views.AnchorIds anchors = new Views.AnchorIds(Map.of(0, all), () -> 0);
        assertThat(views.around(new Options(), anchors, Guard.NONE)).isNull();
        assertThat(views.matches(new Options().limit(3), anchors, Guard.NONE).stream())
                .hasSize(3);
    }

    private static Views views(PlainGraph graph, String pattern) {
        GraphVersion data = GraphVersion.of(canonical(Map.of(0L, graph), Projection.EVERYTHING));
        return new Views(data, false, PatternText.parse(pattern), false);
    }

    private static Views.AnchorIds anchors(int node, long id) {
        return new Views.AnchorIds(Map.of(node, new long[] {id}), () -> {
            throw new AssertionError("A small neighbourhood needs no sizing");
        });
    }

    private static void checkAgainstOracle(
            ViewCase listing, Map<Long, PlainGraph> graphs, GraphSet whole, List<Listed> listed) {
        Options options = listing.options();
        graphs.forEach((key, graph) -> {
            Oracle oracle = new Oracle(listing.pattern(), graph, options.induced(), options.injectivity());
            List<List<Integer>> expected = oracle.matches().stream()
                    .filter(image -> listing.bound().entrySet().stream()
                            .allMatch(bound -> bound.getValue().contains((long) image.get(bound.getKey()))))
                    .toList();
            List<List<Integer>> images = new ArrayList<>();
            for (Listed row : listed) {
                if (row.key().equals(key)) {
                    images.add(narrow(row.nodes()));
                    assertThat(oracle.serves(narrow(row.nodes()), narrow(row.relationships())))
                            .isTrue();
                }
            }
            assertThat(Set.copyOf(expected).containsAll(images)).isTrue();
            assertThat(Set.copyOf(images).size()).isEqualTo(listing.unique() ? images.size() : expected.size());
        });
        assertThat(new Scan(whole, listing.pattern(), options).count().matches())
                .isEqualTo(listed.size());
    }

    private static List<Object> layout(GraphSet graphs) {
        Adjacency lists = graphs.adjacency();
        return List.of(
                graphs.types(),
                Arrays.deepToString(new int[][] {
                    lists.start, lists.neighbour, lists.edgeKind, lists.firstRelationship, graphs.groups().vertexKind
                }),
                IntStream.range(0, lists.edgeKindCount())
                        .mapToObj(lists::bundle)
                        .toList(),
                IntStream.range(0, graphs.vertexCount())
                        .mapToObj(graphs::vertexId)
                        .toList(),
                IntStream.range(0, graphs.relationshipCount())
                        .mapToObj(graphs::relationshipId)
                        .toList());
    }

    private static List<Integer> narrow(List<Long> ids) {
        return ids.stream().map(Long::intValue).toList();
    }

    /** The same graphs, reached from a base in which one had another vertex. */
    private static GraphVersion withOverlay(Map<Long, PlainGraph> graphs, RandomCases cases) {
        Map<Long, PlainGraph> before = new TreeMap<>(graphs);
        PlainGraph larger = new PlainGraph(
                new ArrayList<>(graphs.get(2L).vertices()),
                new ArrayList<>(graphs.get(2L).edges()));
        larger.vertices().add(new PlainGraph.Vertex(Set.of("A", "B"), Map.of()));
        larger.join(cases.random.nextInt(5), 5);
        before.put(2L, larger);
        GraphEdit edit = new GraphEdit();
        edit.putVertex(5, List.of(), Set.of(), Map.of());
        return Versions.edited(
                GraphVersion.of(canonical(before, Projection.EVERYTHING), true, Values::sortOrder), edit, Guard.NONE);
    }

    /** What a reader with the projection would give. */
    private static GraphSet canonical(Map<Long, PlainGraph> graphs, Projection projection) {
        GraphSetBuilder builder = new GraphSetBuilder();
        graphs.forEach((key, graph) -> {
            int number = builder.addGraph(key);
            Map<Integer, Integer> kept = new HashMap<>();
            for (int v = 0; v < graph.vertices().size(); v++) {
                PlainGraph.Vertex vertex = graph.vertices().get(v);
                if (projection.nodes().accepts(vertex.labels())) {
                    int copy = builder.addVertex(number, builder.labelSet(projection.labelsAmong(vertex.labels())), v);
                    vertex.properties().forEach((name, value) -> builder.setVertexProperty(copy, name, value));
                    kept.put(v, copy);
                }
            }
            for (int e = 0; e < graph.edges().size(); e++) {
                PlainGraph.Edge edge = graph.edges().get(e);
                if (kept.containsKey(edge.from()) && kept.containsKey(edge.to()) && projection.keepsType(edge.type())) {
                    int copy = builder.addRelationship(
                            kept.get(edge.from()), kept.get(edge.to()), builder.type(edge.type()), e);
                    edge.properties().forEach((name, value) -> builder.setRelationshipProperty(copy, name, value));
                }
            }
        });
        return builder.buildCanonical(Values::sortOrder, Guard.NONE);
    }
}

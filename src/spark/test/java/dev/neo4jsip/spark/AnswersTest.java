package dev.neo4jsip.spark;

import static dev.neo4jsip.spark.LocalSpark.lines;
import static org.assertj.core.api.Assertions.assertThat;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.pattern.Injectivity;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.text.PatternText;
import dev.neo4jsip.scan.CommonSubgraph;
import dev.neo4jsip.scan.Options;
import dev.neo4jsip.scan.SimilarityScan;
import dev.neo4jsip.solver.common.CommonAlgorithm;
import dev.neo4jsip.spark.pack.Block;
import dev.neo4jsip.testing.Oracle;
import dev.neo4jsip.testing.PlainGraph;
import dev.neo4jsip.testing.RandomCases;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.apache.spark.SparkConf;
import org.apache.spark.serializer.KryoSerializer;
import org.apache.spark.serializer.SerializerInstance;
import org.apache.spark.sql.Row;
import org.apache.spark.storage.StorageLevel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import scala.reflect.ClassTag;

/** Random patterns in random graphs that are spread over many blocks, against exhaustive search. */
class AnswersTest {

    private static final List<PlainGraph> GRAPHS = IntStream.range(0, 60)
            .mapToObj(seed -> new RandomCases(seed).graph(1 + seed % 7, 0.5))
            .toList();
    private static final Map<String, String> PATTERNS = randomPatterns();
    private static final GraphBlocks BLOCKS = LocalSpark.pack(GRAPHS).cache();
    // Read back from disk for every pass.
    private static final GraphBlocks WITH_TEXT_IDS = LocalSpark.pack(
                    GRAPHS, "string", position -> Integer.toString(100 + position), 1)
            .persist(StorageLevel.DISK_ONLY());

    @ParameterizedTest
    @CsvSource({"false,INJECTIVE", "true,INJECTIVE", "false,LOCAL", "true,LOCAL", "false,NONE", "true,NONE"})
    void searchCountAndMatchAgreeWithExhaustiveSearch(boolean induced, Injectivity injectivity) {
        List<String> hits = new ArrayList<>();
        List<String> counts = new ArrayList<>();
        List<String> totals = new ArrayList<>();
        List<String> matches = new ArrayList<>();
        forEachPattern((name, pattern) -> {
            int before = matches.size();
            for (int g = 0; g < GRAPHS.size(); g++) {
                List<List<Integer>> found = new Oracle(pattern, GRAPHS.get(g), induced, injectivity).matches();
                String place = name + " " + g + " ";
                counts.add(place + found.size() + " true");
                found.stream().limit(1).forEach(any -> hits.add(place + "FOUND"));
                found.forEach(image -> matches.add(place + image));
            }
            totals.add(name + " null " + (matches.size() - before) + " true");
        });
        assertThat(hits).hasSizeBetween(100, counts.size() - 100);
        Map<String, Object> config = Map.of("induced", induced, "injectivity", injectivity.key());
        Map<String, Object> perGraph = new TreeMap<>(config);
        perGraph.put("perGraph", true);
        assertSame(lines(BLOCKS.searchEach(PATTERNS, config), "*"), hits);
        assertSame(lines(BLOCKS.countEach(PATTERNS, config), "pattern", "graph", "count", "complete"), totals);
        assertSame(lines(BLOCKS.countEach(PATTERNS, perGraph), "pattern", "graph", "count", "complete"), counts);
        GraphBlocks either = induced ? WITH_TEXT_IDS : BLOCKS;
        assertSame(
                either.matchesEach(PATTERNS, config).collectAsList().stream()
                        .map(row -> checkedMatch(
                                row, PatternText.parse(PATTERNS.get(row.getString(0))), induced, injectivity))
                        .toList(),
                matches);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 17})
    void aLimitKeepsTheFirstResultsInTheOrderOfTheKeys(int limit) {
        List<String> hits = new ArrayList<>();
        List<String> matches = new ArrayList<>();
        List<String> counts = new ArrayList<>();
        List<String> totals = new ArrayList<>();
        forEachPattern((name, pattern) -> {
            int graphsLeft = limit;
            int left = limit;
            for (int g = 0; g < GRAPHS.size(); g++) {
                int found = new Oracle(pattern, GRAPHS.get(g), false, Injectivity.INJECTIVE)
                        .matches()
                        .size();
                if (found > 0 && graphsLeft-- > 0) {
                    hits.add(name + " " + g);
                }
                if (left > 0) {
                    counts.add(name + " " + g + " " + Math.min(left, found) + " " + (found < left));
                }
                for (int i = 0; i < found && left > 0; i++, left--) {
                    matches.add(name + " " + g);
                }
            }
            totals.add(name + " " + (limit - left) + " " + (left > 0));
        });
        Map<String, Object> config = Map.of("limit", limit);
        assertSame(lines(BLOCKS.searchEach(PATTERNS, config), "pattern", "graph"), hits);
        assertSame(lines(BLOCKS.matchesEach(PATTERNS, config), "pattern", "graph"), matches);
        assertSame(lines(BLOCKS.countEach(PATTERNS, config), "pattern", "count", "complete"), totals);
        assertSame(
                lines(
                        BLOCKS.countEach(PATTERNS, Map.of("limit", limit, "perGraph", true)),
                        "pattern",
                        "graph",
                        "count",
                        "complete"),
                counts);
    }

    /** SimilarityScanTest holds a scan of one set against exhaustive search. */
    @ParameterizedTest
    @CsvSource({"false,0,1", "true,1,7", "true,3,100"})
    void commonSubgraphsAreThoseOfOneScan(boolean connected, int minSize, int topK) {
        GraphSet set = PlainGraph.toSet(GRAPHS);
        Map<String, String> patterns = new TreeMap<>(PATTERNS);
        patterns.values().removeIf(text -> text.contains("WHERE"));
        List<String> all = new ArrayList<>();
        List<String> closest = new ArrayList<>();
        patterns.forEach((name, text) -> {
            SimilarityScan scan = new SimilarityScan(
                    set, PatternText.parse(text), new Options(), connected, CommonAlgorithm.AUTO, Guard.NONE);
            scan.all(minSize).stream().forEach(common -> all.add(describe(name, common)));
            scan.closest(topK, Math.max(1, minSize)).forEach(common -> closest.add(describe(name, common)));
        });
        String[] columns = {"pattern", "graph", "size", "similarity", "optimal"};
        assertSame(lines(BLOCKS.mcsEach(patterns, Map.of("connected", connected, "minSize", minSize)), columns), all);
        Map<String, Object> ranked = Map.of("connected", connected, "minSize", minSize, "topK", topK);
        assertThat(lines(BLOCKS.mcsEach(patterns, ranked), columns))
                .isNotEmpty()
                .satisfies(rows -> patterns.keySet()
                        .forEach(name -> assertThat(rows.stream()
                                        .filter(row -> row.startsWith(name + " "))
                                        .toList())
                                .isEqualTo(closest.stream()
                                        .filter(row -> row.startsWith(name + " "))
                                        .toList())));
        for (Row row : WITH_TEXT_IDS.mcsEach(patterns, ranked).collectAsList()) {
            Pattern whole = PatternText.parse(patterns.get(row.getString(0)));
            Map<String, Object> nodes = row.getJavaMap(row.fieldIndex("nodes"));
            assertThat(nodes).hasSize((int) row.getLong(row.fieldIndex("size")));
            checkedMatch(
                    row,
                    whole.restrictedTo(
                            u -> nodes.containsKey(whole.nodes().get(u).name())),
                    true,
                    Injectivity.INJECTIVE);
        }
    }

    @Test
    void theOrderOfTheRowsDoesNotChangeWhichMatchesAreChosen() {
        Map<String, Object> config = Map.of("limitPerGraph", 2, "unique", true);
        GraphBlocks reordered = LocalSpark.pack(GRAPHS, "long", position -> (long) position, 2);
        assertSame(
                lines(reordered.matchesEach(PATTERNS, config), "*"), lines(BLOCKS.matchesEach(PATTERNS, config), "*"));
    }

    @Test
    void bindAndGraphsTakeTheTablesOwnIds() {
        Map<String, ?> numbers = Map.of("graphs", List.of(5, 6.0, 999), "bind", Map.of("a", List.of(0, 3)));
        assertThat(lines(BLOCKS.matches("(a)", numbers), "graph", "nodes.a"))
                .containsExactlyInAnyOrder("5 0", "5 3", "6 0", "6 3");
        Map<String, ?> texts = Map.of("graphs", List.of("101", "105"), "bind", Map.of("a", "103"));
        assertThat(lines(WITH_TEXT_IDS.matches("(a)", texts), "graph", "nodes.a"))
                .containsExactly("105 103");
    }

    @Test
    void aCountPastSixtyThreeBitsIsAddedUpExactly() {
        GraphBlocks blocks = LocalSpark.pack(
                List.of(PlainGraph.unlabelled(100), PlainGraph.unlabelled(100), PlainGraph.unlabelled(100)));
        assertThat(lines(
                        blocks.count("()" + ",()".repeat(9), Map.of("injectivity", "none")),
                        "count",
                        "exactCount",
                        "complete"))
                .containsExactly("null 3" + "00".repeat(10) + " true");
    }

    @Test
    void noGraphsStillHaveATotal() {
        GraphBlocks empty = GraphBlocks.pack(
                LocalSpark.table("graph int, id int"), LocalSpark.table("graph int, src int, dst int"));
        assertThat(lines(empty.count("(a)"), "count", "complete")).containsExactly("0 true");
        assertThat(empty.size().graphs()).isZero();
    }

    @Test
    void aBlockSurvivesKryo() {
        SerializerInstance kryo = new KryoSerializer(new SparkConf()).newInstance();
        ClassTag<Block> tag = ClassTag.apply(Block.class);
        Block block = new Block(PlainGraph.toSet(GRAPHS), List.of(), List.of());
        Block copy = kryo.deserialize(kryo.serialize(block, tag), tag);
        assertThat(copy).usingRecursiveComparison().isEqualTo(block);
    }

    /** Checks a row's relationships, and gives its pattern, graph and nodes. */
    private static String checkedMatch(Row row, Pattern pattern, boolean induced, Injectivity injectivity) {
        PlainGraph graph = GRAPHS.get(position(row.get(1)));
        Map<String, Object> nodes = row.getJavaMap(row.fieldIndex("nodes"));
        Map<String, Row> relationships = row.getJavaMap(row.fieldIndex("relationships"));
        List<Integer> image = pattern.nodes().stream()
                .map(node -> position(nodes.get(node.name())))
                .toList();
        List<Integer> edges = new ArrayList<>();
        for (Pattern.Relationship wanted : pattern.relationships()) {
            Row stored = relationships.get(wanted.name());
            edges.add(position(stored.getAs("id")));
            PlainGraph.Edge edge = graph.edges().get(position(stored.getAs("id")));
            assertThat(List.of(position(stored.getAs("source")), position(stored.getAs("target")), stored.getString(2)))
                    .isEqualTo(List.of(edge.from(), edge.to(), edge.type()));
        }
        Oracle oracle = new Oracle(pattern, graph, induced, injectivity);
        assertThat(oracle.isMatch(image) && oracle.serves(image, edges))
                .as("%s", row)
                .isTrue();
        return row.get(0) + " " + position(row.get(1)) + " " + image;
    }

    private static int position(Object id) {
        return id instanceof String text ? Integer.parseInt(text) - 100 : ((Long) id).intValue();
    }

    private static String describe(String name, CommonSubgraph common) {
        return name + " " + common.graph() + " " + common.size() + " " + common.similarity() + " true";
    }

    private static void assertSame(List<String> actual, List<String> expected) {
        assertThat(actual.stream().sorted().toList())
                .isEqualTo(expected.stream().sorted().toList());
    }

    private static void forEachPattern(BiConsumer<String, Pattern> action) {
        PATTERNS.forEach((name, text) -> action.accept(name, PatternText.parse(text)));
    }

    private static Map<String, String> randomPatterns() {
        Random random = new Random(5);
        List<String> labels = List.of("", "", "", ":A", ":B|C", ":!A", " {x: 1}");
        List<String> steps = List.of("-[#]-", "-[#]-", "-[#]->", "<-[#:R]-", "-[#:S]-", "-[# {x: 0}]-");
        Map<String, String> patterns = new TreeMap<>();
        while (patterns.size() < 30) {
            int size = 1 + random.nextInt(4);
            List<String> parts = new ArrayList<>();
            IntStream.range(0, size)
                    .forEach(u -> parts.add("(n" + u + labels.get(random.nextInt(labels.size())) + ")"));
            int relationships = size - 1 + random.nextInt(2);
            for (int r = 0; r < relationships; r++) {
                String step = steps.get(random.nextInt(steps.size())).replace("#", "r" + r);
                parts.add("(n" + random.nextInt(Math.min(size, r + 1)) + ")" + step + "(n" + (r + 1) % size + ")");
            }
            String where = relationships > 1 && random.nextInt(3) == 0 ? " WHERE r0.x <= r1.x" : "";
            patterns.put("p" + patterns.size(), String.join(", ", parts) + where);
        }
        return patterns;
    }
}

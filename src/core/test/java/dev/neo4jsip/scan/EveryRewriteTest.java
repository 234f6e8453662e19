package dev.neo4jsip.scan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.pattern.Injectivity;
import dev.neo4jsip.pattern.Parallel;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.Query;
import dev.neo4jsip.pattern.text.PatternText;
import dev.neo4jsip.solver.Tuning;
import dev.neo4jsip.solver.walk.Rewrite;
import dev.neo4jsip.testing.PlainGraph;
import dev.neo4jsip.testing.RandomQueries;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Plans that are chosen at random, so that every rewrite runs, agree with a plan that lists every match. */
class EveryRewriteTest {
    private static final int GRAPHS = Integer.getInteger("rewrites.graphs", 10);
    private static final long FIRST_SEED = Long.getLong("rewrites.seed", 1);
    private static final int QUERIES_PER_GRAPH = 20;
    private static final int PLANS = 4;

    @Test
    void totalsDoNotDependOnThePlan() {
        Set<Rewrite> used = EnumSet.noneOf(Rewrite.class);
        forEachQuery((text, graphs) -> {
            // With every variable in use, and the rows counted, nothing can be left out.
            Pattern pattern = PatternText.parse(text.pattern());
            long listed = new Scan(graphs, pattern, cypher().parallel(Parallel.EACH))
                    .matches().stream().count();
            Query query = PatternText.parseQuery(text.toString());
            List<String> expected = rowsOf(new QueryScan(graphs, query, new Options()), query);
            for (int plan = 0; plan < PLANS; plan++) {
                QueryScan scan = new QueryScan(graphs, query, atRandom(plan));
                QueryScan count = new QueryScan(
                        graphs, PatternText.parseQuery(text.pattern() + " RETURN count(*) AS n"), atRandom(plan));
                used.addAll(scan.rewrites());
                used.addAll(count.rewrites());
                assertThat(rowsOf(scan, query)).as("plan %d", plan).isEqualTo(expected);
                assertThat(count.rows().next()).as("the count by plan %d", plan).isEqualTo(Map.of("n", listed));
                assertThat(new Scan(graphs, pattern, atRandom(plan))
                                        .search().stream().count()
                                > 0)
                        .as("the search by plan %d", plan)
                        .isEqualTo(listed > 0);
            }
        });
        // Only a given relationship is a place to start from.
        GraphSet graph = PlainGraph.toSet(List.of(new RandomQueries(1).graph(70, 130)));
        used.addAll(new QueryScan(
                        graph,
                        PatternText.parseQuery("MATCH ()-[r]->()-->() RETURN count(*) AS n"),
                        new Options().bind("r", List.of(0L)))
                .rewrites());
        assertThat(used).containsExactly(Rewrite.values());
    }

    @ParameterizedTest
    @EnumSource(names = {"INJECTIVE", "RELATIONSHIPS"})
    void oneAndAllMergeTheChoicesOfEach(Injectivity injectivity) {
        forEachQuery((text, graphs) -> {
            Pattern pattern = PatternText.parse(text.pattern());
            Map<List<Object>, List<Match>> byMapping = new HashMap<>();
            new Scan(graphs, pattern, new Options().injectivity(injectivity).parallel(Parallel.EACH))
                    .matches().stream()
                            .forEach(match -> byMapping
                                    .computeIfAbsent(mappingOf(match), unused -> new ArrayList<>())
                                    .add(match));
            Options options = atRandom(text.pattern().length()).injectivity(injectivity);
            assertThat(new Scan(graphs, pattern, options).count().matches()).isEqualTo(byMapping.size());
            List<Match> ones =
                    new Scan(graphs, pattern, options).matches().stream().toList();
            assertThat(ones)
                    .extracting(EveryRewriteTest::mappingOf)
                    .hasSize(byMapping.size())
                    .doesNotHaveDuplicates();
            ones.forEach(one -> assertThat(byMapping.get(mappingOf(one)))
                    .map(each -> choicesOf(List.of(each)))
                    .contains(choicesOf(List.of(one))));
            List<Match> alls = new Scan(graphs, pattern, options.parallel(Parallel.ALL))
                    .matches().stream().toList();
            assertThat(alls).hasSize(byMapping.size());
            alls.forEach(
                    all -> assertThat(choicesOf(List.of(all))).isEqualTo(choicesOf(byMapping.get(mappingOf(all)))));
        });
    }

    /** The expansion is told by the positions of its relationships' ends. */
    private static List<Object> mappingOf(Match match) {
        return List.of(
                match.pattern().relationships().stream()
                        .map(r -> List.of(r.from(), r.to()))
                        .toList(),
                match.pattern().nodes().stream().map(Pattern.Node::name).toList(),
                match.pattern().variables(),
                match.pattern().relationships().stream()
                        .map(Pattern.Relationship::types)
                        .toList(),
                IntStream.range(0, match.pattern().nodes().size())
                        .map(match::vertex)
                        .boxed()
                        .toList());
    }

    private static List<Set<Integer>> choicesOf(List<Match> matches) {
        return IntStream.range(0, matches.get(0).pattern().relationships().size())
                .mapToObj(r -> matches.stream()
                        .flatMapToInt(match -> IntStream.of(match.relationships(r)))
                        .boxed()
                        .collect(Collectors.toSet()))
                .toList();
    }

    private static void forEachQuery(BiConsumer<RandomQueries.Text, GraphSet> check) {
        List<String> faults = new ArrayList<>();
        for (long seed = FIRST_SEED; seed < FIRST_SEED + GRAPHS; seed++) {
            RandomQueries queries = new RandomQueries(seed);
            GraphSet graphs = PlainGraph.toSet(Stream.generate(() -> queries.graph(7, 13))
                    .limit(seed % 4 == 0 ? 2 : 1)
                    .toList());
            for (int i = 0; i < QUERIES_PER_GRAPH; i++) {
                RandomQueries.Text text = queries.query();
                try {
                    if (RandomQueries.isSmall(text, graphs)) {
                        check.accept(text, graphs);
                    }
                } catch (AssertionError | RuntimeException e) {
                    faults.add("seed " + seed + ": " + text + "\n"
                            + e.toString().replaceAll("(?s)(.{200}).*", "$1") + " at "
                            + Stream.of(e.getStackTrace()).limit(2).toList());
                }
            }
        }
        faults.sort(Comparator.comparingInt(String::length));
        assertThat(faults).isEmpty();
    }

    private static Options cypher() {
        return new Options().injectivity(Injectivity.RELATIONSHIPS);
    }

    private static Options atRandom(int plan) {
        return cypher().tuning(new Tuning(1e-4, Tuning.DEFAULT.thresholds()))
                .seed(plan)
                .concurrency(1 + plan % 2);
    }

    private static List<String> rowsOf(QueryScan scan, Query query) {
        Stream<String> rows = scan.rows().stream().map(String::valueOf);
        return (QueryScan.isStreamed(query) ? rows.sorted() : rows).toList();
    }
}

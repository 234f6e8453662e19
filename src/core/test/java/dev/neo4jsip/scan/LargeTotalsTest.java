package dev.neo4jsip.scan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.pattern.Injectivity;
import dev.neo4jsip.pattern.Parallel;
import dev.neo4jsip.pattern.text.PatternText;
import dev.neo4jsip.testing.PlainGraph;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Totals on graphs too large to list: exactness, threads, memory, and stopping. */
class LargeTotalsTest {
    private static final GraphSet SKEWED = skewed();
    private static final GraphSet DENSE = PlainGraph.toSet(List.of(PlainGraph.complete(150)));

    private static GraphSet skewed() {
        Random random = new Random(1);
        PlainGraph graph = PlainGraph.unlabelled(5000);
        for (int i = 0; i < 40_000; i++) {
            graph.edges()
                    .add(new PlainGraph.Edge(
                            (int) (5000 * Math.pow(random.nextDouble(), 2)),
                            (int) (5000 * Math.pow(random.nextDouble(), 3)),
                            "R",
                            Map.of(
                                    "t",
                                    (long) random.nextInt(10_000),
                                    "f",
                                    random.nextGaussian() * Math.pow(10, random.nextInt(30)))));
        }
        return PlainGraph.toSet(List.of(graph));
    }

    @Test
    void aSumOfFloatsIsTheExactSumRoundedOnce() {
        BigDecimal exact = BigDecimal.ZERO;
        for (int r = 0; r < SKEWED.relationshipCount(); r++) {
            exact = exact.add(new BigDecimal(
                    (Double) SKEWED.relationshipProperties().column("f").get(r)));
        }
        for (int threads = 1; threads <= 3; threads++) {
            assertThat(rows("MATCH ()-[x]->(), (any) RETURN sum(x.f) AS n", SKEWED, new Options().concurrency(threads)))
                    .containsExactly(
                            Map.of("n", exact.multiply(BigDecimal.valueOf(5000)).doubleValue()));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "(a)-->(b)-->(c)-->(a)",
                "(a)-->(b)<--(c) WHERE a <> c AND NOT (a)--(c)",
                "(a)-[x]->(b)-[y]->(c) WHERE x.t < y.t <= x.t + 50",
                "(a)-->(b) OPTIONAL MATCH (b)-->(c)-->(a)"
            })
    void batchesAndIndexesAgreeWithListing(String pattern) {
        Map<String, Object> listed = Map.of(
                "n",
                rows("MATCH " + pattern + " RETURN count(coalesce(c, a, b)) AS n", SKEWED, new Options().concurrency(1))
                        .get(0)
                        .get("n"));
        for (int threads = 1; threads <= 2; threads++) {
            assertThat(rows("MATCH " + pattern + " RETURN count(*) AS n", SKEWED, new Options().concurrency(threads)))
                    .containsExactly(listed);
            assertThat(rows(
                            "MATCH " + pattern + " WITH b, count(*) AS k RETURN sum(k) AS n",
                            SKEWED,
                            new Options().concurrency(threads)))
                    .containsExactly(listed);
        }
    }

    @Test
    void aCountGoesPastALongWhereAQueryCannot() {
        String walk = "()" + "--()".repeat(12);
        Options each = new Options().injectivity(Injectivity.RELATIONSHIPS).parallel(Parallel.EACH);
        String apart = IntStream.range(0, 12)
                .mapToObj(i -> "MATCH (n" + i + ")--(n" + (i + 1) + ")")
                .collect(Collectors.joining(" "));
        assertThat(new Scan(DENSE, PatternText.parse(apart), each).count().matches())
                .isEqualTo(BigInteger.valueOf(149).pow(12).multiply(BigInteger.valueOf(150)));
        assertThatThrownBy(() -> rows(apart + " RETURN count(*)", DENSE, each))
                .hasMessageContaining("more than 2^63-1 rows");
        assertThat(new Scan(DENSE, PatternText.parse(walk), each.limit(1000))
                        .count()
                        .matches())
                .isEqualTo(1000);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "MATCH (a)-[*]-(b) RETURN count(*)",
                "MATCH (a)--(b)--(c)--(d)--(e)--(f)--(a)--(c), (b)--(e), (d)--(f) RETURN count(*)",
                "MATCH (a), (b), (c), (d), (e), (f) WHERE [a, b, c] = [d, e, f, 1] RETURN a",
                "MATCH (a) RETURN COUNT { (a)-[*]-() } AS n",
                "MATCH (a) OPTIONAL MATCH (a)-[e*]-(b) WHERE e[-1].t = 1 RETURN a, b",
                "MATCH (a)-[e*]-(b) RETURN size(e) AS n ORDER BY n LIMIT 1"
            })
    void aTimeOutFailsTheQuery(String text) {
        Options options = new Options().deadline(Deadline.after(Duration.ofMillis(100)));
        assertThatThrownBy(() -> rows(text, DENSE, options)).isInstanceOf(TimedOutException.class);
    }

    @Test
    void memoryFollowsTheGroupsAndNotTheMatches() {
        String matches = "MATCH (a)--(b)--(c) RETURN ";
        for (String small : List.of("a, c, count(*)", "a, b, c ORDER BY c, b LIMIT 5", "count(DISTINCT [a, c])")) {
            assertThat(within(20_000_000, matches + small)).isNotEmpty();
        }
        for (String large :
                List.of("a, b, c, count(*)", "a, b, c ORDER BY c", "collect([a, b, c])", "count(DISTINCT [a, b, c])")) {
            assertThatThrownBy(() -> within(20_000_000, matches + large))
                    .as(large)
                    .hasMessage("over the budget");
        }
    }

    @Test
    void rowsComeAsTheyAreRead() {
        try (Cursor<Map<String, Object>> rows = new QueryScan(
                        DENSE, PatternText.parseQuery("MATCH p = (a)-[*]-(b) RETURN length(p) AS n"), new Options())
                .rows()) {
            assertThat(rows.next()).containsKey("n");
        }
        try (Cursor<Match> paths =
                new Scan(DENSE, PatternText.parse("(a)-[*]-(b)"), new Options().limit(5)).matches()) {
            assertThat(paths.stream()
                            .map(match -> match.pattern().relationships().size()))
                    .containsExactly(1, 1, 1, 1, 1);
        }
    }

    private static List<Map<String, Object>> within(long budget, String text) {
        AtomicLong held = new AtomicLong();
        Guard guard = new Guard() {
            @Override
            public void check() {}

            @Override
            public void reserve(long bytes) {
                if (held.addAndGet(bytes) > budget) {
                    throw new IllegalStateException("over the budget");
                }
            }
        };
        return new QueryScan(DENSE, PatternText.parseQuery(text), new Options(), guard)
                .rows().stream().toList();
    }

    private static List<Map<String, Object>> rows(String text, GraphSet graphs, Options options) {
        return new QueryScan(graphs, PatternText.parseQuery(text), options)
                .rows().stream().toList();
    }
}

package dev.neo4jsip.neo4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.GraphSetBuilder;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.pattern.PatternException;
import dev.neo4jsip.pattern.text.PatternText;
import dev.neo4jsip.scan.Options;
import dev.neo4jsip.scan.Scan;
import dev.neo4jsip.testing.Neo4jTest;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Subqueries and pattern predicates against Neo4j's own evaluation of the same text. */
class SubqueryTest extends Neo4jTest {
    private static final int GRAPHS = 25;
    private static final int NODES = 5;
    private static final List<String> CONDITIONS = List.of(
            "NOT (b)-[:T]->() OR exists((a)<-[{w: 1}]-(:B))",
            "COUNT { (a)--() } = COUNT { (b)-[:T]-(:B) } + 2",
            "COUNT { (a)-->(x), (x)--(b) } > COUNT { MATCH (a)-->(x) MATCH (x)--(b) WHERE x.w < 2 }",
            "EXISTS { MATCH (a)-->(x) WHERE NOT (x)-->(b) AND COUNT { (x)-[r]-() WHERE r.w > b.w } > 0 RETURN x }",
            "COUNT { (a)-[*0..3]-(b) } % 2 = 1",
            "(a)-[*]-(a)",
            "(a)-[:T*]-({w: 1}) XOR EXISTS { (x)-[*0..]->(b) WHERE x.w = 2 }",
            "(a)-[:T*3..]-(b)",
            "(a)-[*2..]->(b) XOR (a)<-[:T*]-(:B)",
            "EXISTS { (a)-[*]-(x)-[:T]-(b) }",
            "EXISTS { (a)-[*]-(b), (b)-[:T*]-(a) }",
            "EXISTS { (a)((x)-[r]-(y) WHERE x.w <= y.w OR r.w = b.w)+(a) }",
            "EXISTS { (a)((x)--(y)-[:T]-(z))+(b) }",
            "EXISTS { p = (a)-[rs*]->(b) WHERE all(r IN rs WHERE r.w > 0) AND none(n IN nodes(p) WHERE n:B) }",
            "EXISTS { p = (:B)-[rs*1..3]->(a)--(b) WHERE rs[0].w = length(p) - 2 }",
            "any(n IN [x IN [a, b] WHERE x.w > 0] WHERE (n)-[:U]->(:B))");

    @Test
    void agreeWithMatchOnFreshCachedAndNamedData() {
        storeGraphs(new Random(15));
        rows(
                "CALL sip.snapshot.create('s', {graphProperty: 'g', nodeProperties: ['w'], relationshipProperties: ['w']})");
        List<String> patterns = new ArrayList<>();
        CONDITIONS.forEach(condition -> patterns.add("(a:A), (b:A) WHERE a.w IS NOT NULL AND (" + condition + ")"));
        Random random = new Random(Long.getLong("subqueries.seed", 1));
        for (int i = 0; i < Integer.getInteger("subqueries.tries", 8); i++) {
            patterns.add("(a:A), (b:A) WHERE " + randomSubquery(random));
        }
        patterns.add("(a:A)-[r:T]->(b) WHERE EXISTS { (x:B)-[r]-(y) WHERE y.w > 0 }");
        SoftAssertions softly = new SoftAssertions();
        for (String pattern : patterns) {
            List<Object> expected = column("MATCH (a), (b) WHERE a.g = b.g AND a <> b MATCH " + pattern
                    + " RETURN DISTINCT [a.i, b.i] AS row ORDER BY row");
            for (Map<String, ?> source : List.of(
                    Map.of("graphProperty", "g", "cache", false),
                    Map.of("graphProperty", "g"),
                    Map.of("snapshot", "s"))) {
                softly.assertThat(pairs(pattern, source))
                        .as("%s with %s", pattern, source)
                        .isEqualTo(expected);
            }
        }
        softly.assertAll();
    }

    @Test
    void seeOnlyTheirOwnGraphAndKeepSymmetries() {
        rows(
                "CREATE (:A {g: 1, i: 1})-[:T]->(:A {g: 1, i: 2}), (:B {g: 1}), (:A {g: 2, i: 3})-[:T]->(:A {g: 2, i: 4})");
        for (String condition : List.of(
                "EXISTS { (:B) }",
                "EXISTS { (:B) } AND (a)-[*]-(b)",
                "EXISTS { (:B) } AND COUNT { (a)--() } = COUNT { (b)--() }")) {
            assertThat(pairs("(a:A)-[:T]-(b:A) WHERE " + condition, Map.of("graphProperty", "g", "unique", true)))
                    .singleElement()
                    .isIn(List.of(1L, 2L), List.of(2L, 1L));
        }
        assertThat(pairs("(a)-[r]->(b) WHERE r.w IS NULL XOR EXISTS { (:B) }", Map.of("graphProperty", "g")))
                .containsExactly(List.of(3L, 4L));
    }

    @Test
    void lookBeyondABoundNodeAndAStaleSnapshot() {
        rows("CREATE (:A {i: 1})-[:T]->(:A {i: 2})-[:U]->(:C)-[:U]->(:B)");
        rows("CALL sip.snapshot.create('s')");
        String pattern = "(a:A)-[:T]->(b:A) WHERE (b)-[:U*]->(:B)";
        assertThat(column(
                        "MATCH (a:A {i: 1}) CALL sip.match($pattern, {bind: {a: a}, cache: false}) YIELD nodes RETURN nodes.b.i",
                        Map.of("pattern", pattern)))
                .containsExactly(2L);
        rows("CREATE (:Unrelated)");
        assertThat(pairs(pattern, Map.of("snapshot", "s"))).hasSize(1);
        rows("MATCH (n:B) DETACH DELETE n");
        assertThat(pairs(pattern, Map.of("snapshot", "s"))).isEmpty();
    }

    @Test
    void reachabilityListsNoTrailsAndListingObeysTheGuard() {
        GraphSetBuilder builder = new GraphSetBuilder();
        int graph = builder.addGraph("a long chain of triple links");
        int length = 20_000;
        int[] chain = IntStream.range(0, length)
                .map(i -> builder.addVertex(graph, builder.labelSet(i == 0 ? List.of("First") : List.of()), i))
                .toArray();
        for (int i = 3; i < 3 * length; i++) {
            builder.addRelationship(chain[i / 3 - 1], chain[i / 3], builder.type("T"), i);
        }
        GraphSet graphs = builder.build();
        for (String path : List.of("(a)-[*]->(b)", "(b)<-[*]-(a)", "(a)-[*]-(b)")) {
            Scan scan = new Scan(graphs, PatternText.parse("(a:First), (b) WHERE " + path), new Options());
            assertThat(scan.count().matches()).isEqualTo(length - 1);
        }
        Scan descendants = new Scan(graphs, PatternText.parse("(b) WHERE (:First)-[*]->(b)"), new Options());
        assertThat(descendants.count().matches()).isEqualTo(length - 1);
        AtomicInteger polls = new AtomicInteger();
        Guard guard = () -> {
            if (polls.incrementAndGet() > 100) {
                throw new CancellationException();
            }
        };
        Scan endless = new Scan(
                graphs,
                PatternText.parse("(a:First) WHERE COUNT { (a)-[*1..99]->() } % 2 = 0"),
                new Options().concurrency(1),
                guard);
        assertThatThrownBy(endless::count).isInstanceOf(CancellationException.class);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            (a) WHERE EXISTS { MATCH (a)--(b) WITH b WITH b } ; at most one WITH
            (a) WHERE (a)-->(b)                             ; no variable 'b'
            (a) WHERE EXISTS { (a)-->(b) } AND b.x = 1      ; no variable 'b'
            (a WHERE EXISTS { (a)-->(b) })--(b)             ; move it to the WHERE
            (a)-[r]->() WHERE (r)-->()                      ; a node is needed here
            """)
    void refusalsNameTheirCause(String pattern, String message) {
        assertThatThrownBy(() -> PatternText.parse(pattern))
                .isInstanceOf(PatternException.class)
                .hasMessageContaining(message);
    }

    private static List<Object> pairs(String pattern, Map<String, ?> config) {
        return column(
                "CALL sip.match($pattern, $config) YIELD nodes RETURN [nodes.a.i, nodes.b.i] AS row ORDER BY row",
                Map.of("pattern", pattern, "config", config));
    }

    private static String randomSubquery(Random random) {
        boolean counts = random.nextInt(3) == 0;
        StringBuilder text = new StringBuilder("MATCH (a)");
        for (int steps = 1 + random.nextInt(3); steps > 0; steps--) {
            String length = counts
                    ? pick(random, "", "", "*0..1", "*1..3", "*2")
                    : pick(random, "", "*", "*0..", "*2..", "*1..2", "*2..3");
            String detail = "[" + pick(random, "", "", ":T", ":U") + length + pick(random, "", "", "", " {w: 1}") + "]";
            text.append(pick(random, "-" + detail + "->", "<-" + detail + "-", "-" + detail + "-"))
                    .append(pick(random, "(a)", "(b)", "(b)", "(x)", "()", "(:B)"))
                    .append(steps == 1 ? "" : pick(random, "", "", ", (b)", " MATCH (b)"));
        }
        return counts ? "COUNT { " + text + " } % 2 = 1" : "EXISTS { " + text + " }";
    }

    private static String pick(Random random, String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    /** Small multigraphs with loops, in which a quarter of the elements have no {@code w}. */
    private static void storeGraphs(Random random) {
        List<Map<String, Object>> nodes = new ArrayList<>();
        List<Map<String, Object>> edges = new ArrayList<>();
        for (int i = 0; i < GRAPHS * NODES; i++) {
            int first = i - i % NODES;
            nodes.add(weighted(random, Map.of("g", first, "i", i, "label", pick(random, "A", "A", "A", "B", "C"))));
            for (int more = random.nextInt(4) == 0 ? 2 : 1; more > 0; more--) {
                int from = first + random.nextInt(NODES);
                int to = first + random.nextInt(NODES);
                edges.add(weighted(random, Map.of("from", from, "to", to, "type", pick(random, "T", "T", "U"))));
            }
        }
        DATABASE.query("""
                UNWIND $nodes AS n CREATE (v:$(n.label) {g: n.g, i: n.i, w: n.w})
                WITH collect(v) AS all UNWIND $edges AS e WITH all[e.from] AS a, all[e.to] AS b, e
                CREATE (a)-[:$(e.type) {w: e.w}]->(b)""", Map.of("nodes", nodes, "edges", edges));
    }

    private static Map<String, Object> weighted(Random random, Map<String, Object> fields) {
        Map<String, Object> all = new HashMap<>(fields);
        int weight = random.nextInt(4);
        if (weight < 3) {
            all.put("w", weight);
        }
        return all;
    }
}

package dev.neo4jsip.spark;

import static dev.neo4jsip.spark.LocalSpark.failureOf;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.neo4j.driver.Driver;
import org.neo4j.driver.Session;

/** The job, reading a database through the connector, against the plugin in that database. */
class SameAsTheProceduresIT {
    /** Each is stored on a node of its own, and then searched for by the same text. */
    private static final List<String> VALUES = List.of(
            "1",
            "1.0",
            "9007199254740993",
            "1e-7",
            "1.0 / 0.0",
            "'1'",
            "'it\\'s ü'",
            "true",
            "[]",
            "[1, 2]",
            "['a', 'b']",
            "date('2024-05-01')",
            "date('20240502')",
            "date('2024-W05-1')",
            "duration({hours: 1.5})",
            "date('2024-06')",
            "date({year: 2023})",
            "[date('2024-05-01')]",
            "localtime('12:30')",
            "localtime({hour: 1, minute: 2, second: 3, millisecond: 4, nanosecond: 5})",
            "time('12:30')",
            "time('T123001.5+0200')",
            "time({hour: 7, timezone: '-03:00'})",
            "localdatetime('2024-05-01T12')",
            "localdatetime('2024-05-02')",
            "datetime('2024-05-01T12:30Z')",
            "datetime('2024-05-01T14:30+02:00')",
            "datetime('2024-05-01T14:30[Europe/Berlin]')",
            "datetime('2024-10-27T02:30+01:00[Europe/Berlin]')",
            "datetime('2024-10-27T02:30[Europe/Berlin]')",
            "datetime({year: 2024, month: 5, day: 3, hour: 6, timezone: 'Asia/Tokyo'})",
            "datetime('2024-05-04')",
            "duration('P1Y2M3W4DT5H6M7.89S')",
            "duration('PT-0.5S')",
            "duration('-P1DT1S')",
            "duration({days: 1})",
            "duration({hours: 24})",
            "duration({minutes: -90, microseconds: 7})");

    private static Neo4jProcess neo4j;
    private static Driver driver;
    private static Session session;

    @BeforeAll
    static void start(@TempDir Path home) throws IOException, InterruptedException {
        neo4j = new Neo4jProcess(home);
        neo4j.sip("import", Path.of("datasets/drugs.geu").toAbsolutePath(), "--uri", neo4j.server.uri);
        driver = neo4j.server.connect("neo4j");
        session = driver.session();
        for (String statement : List.of(
                Files.readString(Path.of("datasets/payments.cypher")),
                "MATCH (a:Account) WHERE a.id < 12 SET a.`the book` = a.id / 7, a.day = date('2026-01-01') + duration({days: a.id / 7})",
                "UNWIND [0, 3, 6] AS least CREATE (audit:Audit) WITH * MATCH (a:Account) WHERE a.id > least CREATE (audit)-[:COVERS]->(a)",
                "CREATE (:Odd {mixed: 1, place: point({x: 1, y: 2}), odd: 5}), (:Odd {mixed: 'one'})")) {
            session.run(statement).consume();
        }
        VALUES.forEach(
                value -> session.run("CREATE (:Value {text: $text, value: " + value + "})", Map.of("text", value))
                        .consume());
    }

    @AfterAll
    static void stop() {
        LocalSpark.session().stop();
        driver.close();
        neo4j.close();
    }

    @Test
    void everyProcedureGivesTheSameRows() {
        Map<String, ?> scope = Map.of(
                "graphProperty",
                "graphName",
                "relationshipTypes",
                List.of("SINGLE", "AROMATIC"),
                "nodeLabels",
                List.of("C", "N", "O"));
        GraphBlocks blocks = read(scope).cache();
        String pattern = "(a:C)-[r]-(b:N)--(:C)--(:C|O)";
        for (Map<String, ?> extra :
                List.of(Map.of("induced", true), Map.of("limit", 5), Map.of("injectivity", "none"))) {
            Map<String, Object> config = with(scope, extra);
            assertSame(blocks.search(pattern, config), "sip.search", pattern, config, "graph", "status");
            assertSame(blocks.count(pattern, config), "sip.count", pattern, config, "exactCount", "complete");
            config.put("perGraph", true);
            assertSame(blocks.count(pattern, config), "sip.count", pattern, config, "graph", "count", "complete");
        }
        Map<String, Object> top = with(scope, Map.of("topK", 5, "connected", true));
        assertSame(blocks.mcs(pattern, top), "sip.mcs", pattern, top, "graph", "size", "similarity", "optimal");
        assertThat(LocalSpark.lines(blocks.matches(pattern), "graph", "nodes.a", "nodes.b", "relationships.r.id"))
                .isNotEmpty()
                .containsExactlyInAnyOrderElementsOf(
                        call("sip.match", pattern, scope, "graph, id(nodes.a), id(nodes.b), id(relationships.r)"));
    }

    @Test
    void collectionsAreDividedAsInTheProcedures() {
        String ring = "(a)-[p:PAID]->()-[q:PAID]->() WHERE p.at < q.at < p.at + duration({days: 3})";
        Map<Map<String, ?>, String> keys = Map.of(
                Map.of("graphProperty", "the book"), "graph",
                Map.of("graphProperty", "day"), "toString(graph)",
                Map.of("graphRelationship", "COVERS"), "id(graph)");
        keys.forEach((scope, key) -> assertThat(LocalSpark.lines(
                        read(with(scope, Map.of("relationshipProperties", "at")))
                                .matches(ring),
                        "graph",
                        "nodes.a"))
                .isNotEmpty()
                .containsExactlyInAnyOrderElementsOf(call("sip.match", ring, scope, key + ", id(nodes.a)")));
    }

    @Test
    void storedValuesAndThoseInPatternsMeanTheSame() {
        Map<String, ?> scope = Map.of("graphProperty", "text");
        Map<String, String> patterns = new TreeMap<>();
        for (String value : VALUES) {
            patterns.put("= " + value, "(n WHERE n.value = " + value + ")");
            patterns.put("< " + value, "(n WHERE n.value < " + value + ")");
        }
        List<String> expected = patterns.entrySet().stream()
                .flatMap(pattern -> call("sip.search", pattern.getValue(), scope, "graph").stream()
                        .map(graph -> pattern.getKey() + " " + graph))
                .toList();
        assertThat(expected)
                .containsAll(
                        VALUES.stream().map(value -> "= " + value + " " + value).toList());
        assertThat(LocalSpark.lines(
                        read(with(scope, Map.of("nodeProperties", "value"))).searchEach(patterns, Map.of()),
                        "pattern",
                        "graph"))
                .containsExactlyInAnyOrderElementsOf(expected);
    }

    @Test
    void whatCannotBeCarriedOverIsRefused() {
        assertThat(failureOf(() -> read(Map.of("graphProperty", "mixed")))).contains("but are [INTEGER, STRING]");
        assertThat(failureOf(() -> read(Map.of("graphProperty", "typo")))).contains("No node in scope is in a graph");
        assertThat(failureOf(() -> read(Map.of("graphProperty", "odd", "nodeProperties", "place"))
                        .size()))
                .matches("In graph 5, the property 'place' of node \\d+ is a POINT.*");
        GraphBlocks blocks = read(Map.of("graphProperty", "text", "nodeProperties", "value"));
        for (String value : List.of("date({year: 2024, day: 5})", "duration({hour: 1})", "date('2024-13-01')")) {
            assertThat(failureOf(() -> blocks.search("(n {value: " + value + "})")))
                    .contains("Cannot evaluate");
        }
    }

    private static GraphBlocks read(Map<String, ?> config) {
        return GraphBlocks.fromNeo4j(LocalSpark.session(), neo4j.connection(), config);
    }

    private static void assertSame(
            Dataset<Row> rows, String procedure, String pattern, Map<String, ?> config, String... columns) {
        assertThat(LocalSpark.lines(rows, columns))
                .as("%s with %s", procedure, config)
                .isNotEmpty()
                .containsExactlyInAnyOrderElementsOf(call(procedure, pattern, config, String.join(", ", columns)));
    }

    private static List<String> call(String procedure, String pattern, Map<String, ?> config, String columns) {
        String yielded =
                switch (procedure) {
                    case "sip.search" -> "graph, status";
                    case "sip.match" -> "graph, nodes, relationships";
                    case "sip.count" -> "graph, count, exactCount, complete";
                    default -> "graph, size, similarity, optimal";
                };
        return session.run(
                        "CALL " + procedure + "($pattern, $config) YIELD " + yielded + " RETURN " + columns,
                        Map.of("pattern", pattern, "config", config))
                .list(row -> row.values().stream()
                        .map(value -> String.valueOf(value.asObject()))
                        .collect(Collectors.joining(" ")));
    }

    private static Map<String, Object> with(Map<String, ?> config, Map<String, ?> more) {
        Map<String, Object> both = new HashMap<>(config);
        both.putAll(more);
        return both;
    }
}

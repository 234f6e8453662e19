package dev.neo4jsip.spark;

import static dev.neo4jsip.spark.LocalSpark.failureOf;
import static dev.neo4jsip.spark.LocalSpark.lines;
import static dev.neo4jsip.spark.LocalSpark.row;
import static dev.neo4jsip.spark.LocalSpark.table;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What the tables and the config may hold, and the errors where they hold something else. */
class TablesTest {
    private static final String NODE = "graph string, id int, labels array<string>";
    private static final String RELATIONSHIP = "graph string, source int, target int, type string, id int";
    private static final Dataset<Row> NODES = table(
            NODE,
            row("water", 1, new Object[] {"O"}),
            row("water", 2, new Object[] {"H"}),
            row("salt", 3, new Object[] {"Na", "Metal"}),
            row("salt", 4, null));
    private static final Dataset<Row> RELATIONSHIPS =
            table(RELATIONSHIP, row("water", 1, 2, "BOND", 1), row("salt", 3, 4, "IONIC", 1));

    static Stream<Arguments> badRows() {
        return Stream.of(
                arguments(row(null, 7, null), "The graph key 'graph' is null for node 7"),
                arguments(row("water", null, null), "In graph 'water', a node's id is null"),
                arguments(row("water", 2, null), "In graph 'water', node 2 is listed twice"),
                arguments(row("salt", 5, new Object[] {null}), "In graph 'salt', node 5 has a null among its labels"),
                arguments(row(null, 1, 2, "BOND", 2), "The graph key 'graph' is null for the relationship from 1 to 2"),
                arguments(row("water", 1, 3, "BOND", 2), "In graph 'water', the relationship from 1 to 3 needs node 3"),
                arguments(
                        row("water", null, 2, "BOND", 2),
                        "In graph 'water', the relationship from null to 2 needs node null"),
                arguments(row("air", 1, 2, "BOND", 2), "In graph 'air', the relationship from 1 to 2 needs node 1"),
                arguments(
                        row("water", 2, 1, null, 2), "In graph 'water', the relationship from 2 to 1 has a null type"),
                arguments(
                        row("water", 2, 1, "BOND", null),
                        "In graph 'water', the relationship from 2 to 1 has a null id"),
                arguments(
                        row("water", 1, 2, "BOND", 1),
                        "In graph 'water', the relationship from 1 to 2 repeats the id 1"));
    }

    /** Even where the scope would have left the row out. */
    @ParameterizedTest
    @MethodSource("badRows")
    void aBadRowIsAnErrorThatNamesItsGraph(Row bad, String message) {
        boolean isNode = bad.length() == 3;
        GraphBlocks blocks = GraphBlocks.pack(
                isNode ? NODES.union(table(NODE, bad)) : NODES,
                isNode ? RELATIONSHIPS : RELATIONSHIPS.union(table(RELATIONSHIP, bad)),
                Map.of("nodeLabels", "Metal", "relationshipTypes", "IONIC"));
        assertThat(failureOf(() -> blocks.search("(a)").count())).startsWith(message);
    }

    @Test
    void aWrongColumnIsNamedBeforeAnythingIsRead() {
        assertThatThrownBy(() -> GraphBlocks.pack(NODES.drop("id"), RELATIONSHIPS))
                .hasMessage("The node table has no column 'id'. Its columns are [graph, labels]");
        assertThatThrownBy(() -> GraphBlocks.pack(NODES, RELATIONSHIPS.selectExpr("1 AS graph", "source", "target")))
                .hasMessageContaining(
                        "'graph' of the relationship table must hold strings, as in the node table, but is int");
        assertThatThrownBy(() -> GraphBlocks.pack(NODES.selectExpr("graph", "1.5 AS id"), RELATIONSHIPS))
                .hasMessageContaining("'id' of the node table must hold integers or strings");
        assertThatThrownBy(() -> GraphBlocks.pack(NODES.selectExpr("graph", "id", "6 AS label"), RELATIONSHIPS))
                .hasMessageContaining("'label' of the node table must hold strings or arrays");
        assertThatThrownBy(() -> GraphBlocks.pack(
                        NODES.selectExpr("*", "struct(id) AS s"), RELATIONSHIPS, Map.of("nodeProperties", "s")))
                .hasMessageContaining("'s' of the node table must hold numbers");
        assertThatThrownBy(() -> GraphBlocks.pack(NODES, RELATIONSHIPS, Map.of("nodeLabel", "O")))
                .hasMessageContaining("nearest valid key is 'nodeLabels'");
        assertThatThrownBy(() -> GraphBlocks.pack(NODES, RELATIONSHIPS, Map.of("graphRelationship", "HAS")))
                .hasMessageContaining("applies to a Neo4j database");
    }

    @Test
    void aMistakeInACallIsReportedByTheCall() {
        GraphBlocks blocks = GraphBlocks.pack(NODES.drop("labels"), RELATIONSHIPS.drop("type"));
        Map<String, Map<String, ?>> configs = Map.of(
                "nearest valid key is 'induced'", Map.of("inducd", true),
                "'topK' does not apply to sip.search", Map.of("topK", 1),
                "cache the blocks instead", Map.of("snapshot", "s"),
                "packed with nodeLabels: null", Map.of("nodeLabels", "O"),
                "must be a node's id, an integer", Map.of("bind", Map.of("a", "one")),
                "Cannot bind 'b'", Map.of("bind", Map.of("b", 1)));
        configs.forEach((message, config) ->
                assertThatThrownBy(() -> blocks.search("(a)", config)).hasMessageContaining(message));
        Map<Object, String> patterns = Map.of(
                "(a {charge: 1})",
                "Pack them with nodeProperties: ['charge']",
                "(a:O)",
                "has no column 'labels'",
                "()-[:BOND]-()",
                "has no column 'type'",
                "(a)-[*3..2]-(b)",
                "line 1, column",
                7,
                "must be a string or a java.util.Map");
        patterns.forEach((pattern, message) -> assertThatThrownBy(
                        () -> blocks.searchEach(Map.of("mine", pattern), Map.of()))
                .hasMessageStartingWith("In pattern 'mine'")
                .hasMessageContaining(message));
    }

    @Test
    void theScopeDecidesWhichGraphsThereAre() {
        Map<String, ?> metals = Map.of("nodeLabels", List.of("Metal"), "graphProperty", "Molecule");
        GraphBlocks blocks = GraphBlocks.pack(
                NODES.withColumnRenamed("graph", "molecule"),
                RELATIONSHIPS.withColumnRenamed("graph", "MOLECULE"),
                metals);
        assertThat(blocks.size())
                .extracting("graphs", "nodeCount", "relationshipCount")
                .containsExactly(1L, 1L, 0L);
        assertThat(lines(blocks.search(Map.of("nodes", List.of(Map.of("name", "a"))), metals), "*"))
                .containsExactly("salt FOUND");
        for (Map<String, ?> scope : List.of(Map.of("relationshipTypes", "BOND"), Map.of("graphs", List.of("water")))) {
            assertThat(lines(GraphBlocks.pack(NODES, RELATIONSHIPS, scope).search("()--()"), "graph"))
                    .containsExactly("water");
        }
    }

    @Test
    void columnsCompareAsCyphersValuesDo() {
        Map<String, String> equals = Map.of(
                "CAST(3 AS tinyint)", "3.0",
                "CAST(0.1 AS float)", "0.10000000149011612",
                "CAST(12.25 AS decimal(9, 2))", "12.25",
                "true", "true",
                "array('a', 'b')", "['a', 'b']",
                "DATE'2024-05-01'", "$day",
                "array(DATE'2024-05-01')", "[date({year: 2024, month: 5})]",
                "TIMESTAMP'2024-05-01 12:30:00+02:00'", "datetime('2024-05-01T10:30Z')",
                "TIMESTAMP_NTZ'2024-05-01 12:30:00'", "localdatetime('2024-05-01T12:30')",
                "INTERVAL 90 MINUTES", "duration('PT1H30M')");
        Dataset<Row> nodes = NODES;
        Map<String, String> patterns = new TreeMap<>();
        for (Map.Entry<String, String> pair : equals.entrySet()) {
            String column = "p." + patterns.size();
            nodes = nodes.selectExpr("*", "IF(id = 1, " + pair.getKey() + ", NULL) AS `" + column + "`");
            patterns.put(column, "(a {`" + column + "`: " + pair.getValue() + "})");
        }
        GraphBlocks blocks =
                GraphBlocks.pack(nodes, RELATIONSHIPS, Map.of("nodeProperties", List.copyOf(patterns.keySet())));
        assertThat(lines(
                        blocks.searchEach(patterns, Map.of("params", Map.of("day", LocalDate.of(2024, 5, 1)))),
                        "pattern",
                        "graph"))
                .containsExactlyInAnyOrderElementsOf(
                        patterns.keySet().stream().map(name -> name + " water").toList());
    }
}

package dev.neo4jsip.neo4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.neo4jsip.testing.Neo4jTest;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CliqueAndExplainTest extends Neo4jTest {
    private static final String TRIANGLE_WITH_TAIL = """
            CREATE (a:Red {i: 1, g: 1})-[:R]->(b {i: 2, g: 1})<-[:S]-(c {i: 3, g: 1})-[:R]->(a), (c)-[:R]->(:Blue {i: 4, g: 1})""";

    @Test
    void aCliqueIgnoresTypesAndDirections() {
        DATABASE.query(TRIANGLE_WITH_TAIL + " CREATE ({i: 9, g: 2})");
        assertThat(rows("""
                CALL sip.clique({graphProperty: 'g'}) YIELD graph, size, optimal, nodes
                RETURN graph, size, optimal, reduce(sum = 0, n IN nodes | sum + n.i)""")).containsExactly(List.of(1L, 3L, true, 6L), List.of(2L, 1L, true, 9L));
        assertThat(column("CALL sip.clique({relationshipTypes: ['R']}) YIELD size RETURN size"))
                .containsExactly(2L);
        assertThat(column("CALL sip.clique({timeoutMs: 0}) YIELD optimal RETURN optimal"))
                .containsExactly(false);
    }

    @Test
    void aSnapshotsCliqueIsCheckedAgainstTheLiveData() {
        DATABASE.query(TRIANGLE_WITH_TAIL);
        DATABASE.query("CALL sip.snapshot.create('s')");
        assertThat(rows("CALL sip.clique({snapshot: 's'})")).hasSize(1);
        DATABASE.query("MATCH ()-[r:S]->() DELETE r");
        assertThat(rows("CALL sip.clique({snapshot: 's'})")).isEmpty();
    }

    @Test
    void explainCountsTheCandidatesAfterEachFilter() {
        DATABASE.query(TRIANGLE_WITH_TAIL);
        List<Object> row = rows("""
                CALL sip.explain('(x)--(y)--(:Blue)') YIELD candidates, reason, expectedSolutions, memoryBytes
                RETURN candidates.y, reason, expectedSolutions, memoryBytes > 0""").get(0);
        assertThat(row.get(0))
                .isEqualTo(Map.of(
                        "labels",
                        4L,
                        "properties",
                        4L,
                        "degree",
                        3L,
                        "neighbourLabels",
                        1L,
                        "adjacency",
                        1L,
                        "degreeSequence",
                        1L));
        assertThat(row.get(1)).isNull();
        assertThat((Double) row.get(2)).isCloseTo(4 * 3 * Math.pow(4 / 6.0, 2), within(1e-6));
        assertThat(row.get(3)).isEqualTo(true);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            (:Red), (:Red)               ; needs 2 :Red nodes, the graph has 1
            ()--()--()--()--()           ; needs 5 nodes, the graph has 4
            (x {i: 7})                   ; no node has the properties, loops or binding that (x) needs
            ()--(x:Blue)--()             ; (x) needs 2 neighbours, and no candidate has as many
            (x:Red)--(:Blue)             ; no candidate for (x) has neighbours with the labels it needs
            (x:Blue)-->()                ; has fitting relationships to candidates for all its neighbours
            (:Blue), ({i: 4})            ; the candidates are too few to give every pattern node a different one
            """)
    void explainSaysWhyAPatternIsHopeless(String pattern, String reason) {
        DATABASE.query(TRIANGLE_WITH_TAIL);
        assertThat(column("CALL sip.explain($p) YIELD reason RETURN reason", Map.of("p", pattern))
                        .get(0))
                .asString()
                .endsWith(reason);
    }
}

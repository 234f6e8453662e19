package dev.neo4jsip.neo4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.neo4jsip.neo4j.cache.HeapBudget;
import dev.neo4jsip.testing.Neo4jTest;
import dev.neo4jsip.testing.PlainGraph;
import dev.neo4jsip.testing.RandomCases;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class CensusProceduresTest extends Neo4jTest {
    private static final String PAW =
            "CREATE (a:N {id: 0})-[:R]->(b:N {id: 1})-[:R]->(c:N {id: 2})-[:R]->(a), (c)-[:S]->(:M {id: 3})";

    @Test
    void withUniqueAnOccurrenceCountsForEveryElementThatCouldBeTheVariable() {
        DATABASE.query(
                "CREATE (a {i: 0})-[:T {i: 0}]->(b {i: 1})-[:T {i: 1}]->(c {i: 2})-[:T {i: 2}]->(a), (b)-[:T {i: 3}]->(d {i: 3})-[:T {i: 4}]->(c), (x)-[:U]->(y), (x)-[:U]->(y)");
        String counts =
                "CALL sip.countPerNode('(a)-[r]-(b)--(c)--(a)', {unique: true, variable: $v, parallel: $p}) YIELD node, relationship, count RETURN count ORDER BY coalesce(node, relationship).i";
        for (String parallel : List.of("one", "each")) {
            assertThat(column(counts, Map.of("v", "a", "p", parallel))).containsExactly(1L, 2L, 2L, 1L);
            assertThat(column(counts, Map.of("v", "r", "p", parallel))).containsExactly(1L, 2L, 1L, 1L, 1L);
        }
    }

    @Test
    void aMotifsTextGivesItsCount() {
        PlainGraph graph = new RandomCases(1).graph(9, 0.5);
        graph.edges().removeIf(edge -> edge.from() == edge.to());
        List.copyOf(graph.edges()).stream().limit(8).forEach(edge -> graph.join(edge.to(), edge.from()));
        store(graph, 0);
        for (String call : List.of("5", "4, {directed: true}")) {
            assertThat(rows("CALL sip.motifs(" + call + ") YIELD motif, count AS census"
                            + " CALL sip.count(motif, {induced: true, unique: true}) YIELD count RETURN census, count"))
                    .allMatch(row -> row.get(0).equals(row.get(1)))
                    .anyMatch(row -> (Long) row.get(0) > 1);
        }
    }

    @Test
    void withLoopsTheMissingEdgesAreWrittenOut() {
        rows(PAW + ", (c)-[:R]->(c)");
        assertThat(column("CALL sip.motifs(3) YIELD count RETURN count")).containsExactly(2L, 1L);
        assertThat(matchCount("(a)--(b), (a)--(c) WHERE NOT (b)--(c)", Map.of("unique", true)))
                .isEqualTo(2);
    }

    @Test
    void eachGraphOfACollectionOrASnapshotHasItsRows() {
        store(PlainGraph.complete(4), 1);
        store(PlainGraph.complete(2), 2);
        rows("CALL sip.snapshot.create('s', {graphProperty: 'g'})");
        for (String scope : List.of("graphProperty: 'g'", "graphProperty: 'g', cache: false", "snapshot: 's'")) {
            assertThat(
                            rows(
                                    "CALL sip.motifs(3, {" + scope
                                            + ", samples: 2}) YIELD graph, count, expected, zScore RETURN graph, count, expected, zScore"))
                    .containsExactly(
                            Arrays.asList(1L, 0L, 0.0, null),
                            Arrays.asList(1L, 4L, 4.0, null),
                            Arrays.asList(2L, 0L, 0.0, null),
                            Arrays.asList(2L, 0L, 0.0, null));
            assertThat(
                            rows(
                                    "CALL sip.orbits(3, {" + scope
                                            + ", limitPerGraph: 1}) YIELD graph, counts, exactCounts RETURN graph, counts, exactCounts[0]"))
                    .containsExactly(
                            List.of(1L, List.of(3L, 0L, 0L, 3L), "3"), List.of(2L, List.of(1L, 0L, 0L, 0L), "1"));
            assertThat(column("CALL sip.countPerNode('()--()', {" + scope + ", graphs: [2]}) YIELD count RETURN count"))
                    .containsExactly(2L, 2L);
        }
        rows("MATCH (n {g: 2, id: 0}) SET n.g = 3");
        assertThat(rows("CALL sip.orbits(4, {snapshot: 's'})")).hasSize(5);
    }

    @Test
    void countsForEachNodeAreThoseOfTheListedMatches() {
        rows(PAW);
        for (String pattern :
                List.of("(a:N)--(b) WHERE a.id < b.id", "(a)-[*1..3]->()", "(a)--(b) WHERE EXISTS { (b)--(:M) }")) {
            assertThat(rows("CALL sip.countPerNode('" + pattern
                            + "', {variable: 'a'}) YIELD node, count RETURN node.id AS id, count ORDER BY id"))
                    .isNotEmpty()
                    .isEqualTo(rows("CALL sip.match('" + pattern
                            + "') YIELD nodes RETURN nodes.a.id AS id, count(*) ORDER BY id"));
        }
        assertThat(
                        column(
                                "MATCH (m:M) CALL sip.countPerNode('(a)--()--()', {bind: {a: m}}) YIELD node, count RETURN count ORDER BY node.id"))
                .containsExactly(1L, 1L, 2L, 2L);
        assertThatThrownBy(() -> rows("CALL sip.countPerNode('p = (a)--()', {variable: 'p'})"))
                .hasMessageContaining("single node");
    }

    @Test
    void classesKeepLabelsTypesAndDirections() {
        rows("""
                CREATE (:A {g: 'first'})-[:R]->(:B {g: 'first'}), (:B {g: 'same', x: 1})<-[:R]-(:A {g: 'same'}),
                  (:A {g: 'turned'})<-[:R]-(:B {g: 'turned'}), (:A {g: 'typed'})-[:S]->(:B {g: 'typed'}),
                  (:A {g: 'wider'})-[:R]->(:B:C {g: 'wider'})""");
        rows("CALL sip.snapshot.create('s', {graphProperty: 'g'})");
        for (String scope : List.of("graphProperty: 'g'", "graphProperty: 'g', cache: false", "snapshot: 's'")) {
            assertThat(rows("CALL sip.classes({" + scope + "})"))
                    .containsExactly(
                            List.of(List.of("first", "same"), 2L),
                            List.of(List.of("turned"), 1L),
                            List.of(List.of("typed"), 1L),
                            List.of(List.of("wider"), 1L));
            assertThat(rows("CALL sip.classes({" + scope + ", directed: false, minSize: 2})"))
                    .containsExactly(List.of(List.of("first", "same", "turned"), 3L));
            assertThat(rows("CALL sip.classes({" + scope + ", graphs: ['same', 'typed'], limit: 1})"))
                    .containsExactly(List.of(List.of("same"), 1L));
        }
        rows("MATCH (c:C) REMOVE c:C");
        assertThat(rows("CALL sip.classes({graphProperty: 'g', minSize: 2})"))
                .containsExactly(List.of(List.of("first", "same", "wider"), 3L));
        assertThatThrownBy(() -> rows("CALL sip.classes()")).hasMessageContaining("'graphProperty'");
        assertThatThrownBy(() -> rows("CALL sip.classes({graphProperty: 'g', timeoutMs: 0})"))
                .hasMessageContaining("0 ms");
        rows("CALL sip.snapshot.drop('s')");
        assertThat(HeapBudget.SHARED.held()).isZero();
    }

    @Test
    void timeOutsShow() {
        store(PlainGraph.complete(40), 0);
        assertThat(
                        column(
                                "CALL sip.motifs(5, {samples: 100000, timeoutMs: 300}) YIELD complete, expected RETURN complete OR expected IS NOT NULL"))
                .hasSize(21)
                .containsOnly(false);
        assertThat(column("CALL sip.motifs(3, {timeoutMs: 0}) YIELD complete RETURN complete"))
                .containsExactly(false, false);
        assertThat(
                        column(
                                "CALL sip.countPerNode('(a)-[*12]-(b) WHERE a.id + b.id = 3', {graphTimeoutMs: 100}) YIELD complete RETURN complete"))
                .isNotEmpty()
                .containsOnly(false);
        assertThatThrownBy(() -> rows("CALL sip.orbits(5, {timeoutMs: 0})")).hasMessageContaining("0 ms");
        assertThatThrownBy(() -> rows("CALL sip.motifs(5, {directed: true})"))
                .hasMessageContaining("from 3 to 4 for directed");
        assertThat(HeapBudget.SHARED.held()).isZero();
    }
}

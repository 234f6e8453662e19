package dev.neo4jsip.neo4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.neo4jsip.testing.Neo4jTest;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BindingsAndOwnersTest extends Neo4jTest {
    private static final String SHARED_ATOMS = """
            CREATE (m:Molecule {name: 'm'}), (n:Molecule {name: 'n'}), (p:Molecule {name: 'p'}),
                   (c:C)-[:BOND]->(o:O), (c)-[:BOND]->(s:S),
                   (m)-[:HAS]->(c), (m)-[:HAS]->(c), (m)-[:HAS]->(o),
                   (n)-[:HAS]->(c), (n)-[:HAS]->(o), (n)-[:HAS]->(s), (p)-[:HAS]->(o)""";

    @ParameterizedTest
    @ValueSource(strings = {"null", "'s'"})
    void aVariableIsBoundToANodeOrAList(String snapshot) {
        DATABASE.query("CREATE (a {i: 1})-[:R]->(b {i: 2})-[:R]->(c {i: 3})-[:R]->(a), (c)-[:R]->({i: 4})");
        DATABASE.query("CALL sip.snapshot.create('s')");
        assertThat(column("MATCH (n) CALL sip.count('(x)-->()', {bind: {x: n}, snapshot: " + snapshot
                        + "}) YIELD count RETURN count ORDER BY n.i"))
                .containsExactly(1L, 1L, 2L, 0L);
        assertThat(column(
                        "MATCH (n) WHERE n.i > 2 WITH collect(n) AS some CALL sip.match('(x)-->(y)', {bind: {y: some}, snapshot: "
                                + snapshot + "}) YIELD nodes RETURN nodes.x.i AS i ORDER BY i"))
                .containsExactly(2L, 3L);
        // The binding breaks the ring's symmetry, so unique must not drop the match that starts at any one node.
        assertThat(column("MATCH (n) CALL sip.match('(x)-->()-->()-->(x)', {bind: {x: n}, unique: true, snapshot: "
                        + snapshot + "}) YIELD nodes RETURN n.i AS i ORDER BY i"))
                .containsExactly(1L, 2L, 3L);
        assertThat(rows("CALL sip.match('(x)', {bind: {x: null}, snapshot: " + snapshot + "})"))
                .isEmpty();
    }

    @Test
    void aVirtualNodeMatchesNothing() {
        DATABASE.query("CREATE (:A)-[:HAS]->(:A)");
        for (boolean cache : List.of(false, true)) {
            assertThat(column("""
    CALL db.schema.visualization() YIELD nodes AS virtual
    CALL sip.count('(a)--()', {bind: {a: virtual}, cache: $cache}) YIELD count AS bound
    CALL sip.count('(a)', {graphRelationship: 'HAS', graphs: virtual, cache: $cache}) YIELD count
    RETURN [size(virtual) > 0, bound, count, COUNT { CALL sip.match('(a)', {bind: {a: virtual}, cache: $cache}) YIELD nodes RETURN nodes }]""", Map.of("cache", cache))).containsExactly(List.of(true, 0L, 0L, 0L));
        }
    }

    @Test
    void aWrongBindingIsAnError() {
        assertThatThrownBy(() -> rows("CALL sip.match('(x)', {bind: {y: []}})"))
                .hasMessageContaining("Cannot bind 'y'");
        assertThatThrownBy(() -> rows("CALL sip.match('(x)', {bind: {x: 7}})"))
                .hasMessageContaining("must be a node, a relationship");
        assertThatThrownBy(() -> rows("CALL sip.match('(x)', {unique: true, injectivity: 'none'})"))
                .hasMessageContaining("'unique' needs injectivity 'injective'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"graphRelationship: 'HAS'", "snapshot: 's'"})
    void aMemberIsInTheGraphOfEachOfItsOwners(String scope) {
        DATABASE.query(SHARED_ATOMS);
        DATABASE.query("CALL sip.snapshot.create('s', {graphRelationship: 'HAS'})");
        assertThat(column("CALL sip.match('(:C)--(:O)', {" + scope + "}) YIELD graph RETURN graph.name"))
                .containsExactlyInAnyOrder("m", "n");
        assertThat(column("CALL sip.search('(:O)--(:C)--(:S)', {" + scope + "}) YIELD graph RETURN graph.name"))
                .containsExactly("n");
        assertThat(column("CALL sip.count('()--()', {perGraph: true, " + scope
                        + "}) YIELD graph, count RETURN graph.name + count"))
                .containsExactlyInAnyOrder("m2", "n4", "p0");
        assertThat(column("MATCH (m {name: 'm'}) CALL sip.search('(:O)', {graphs: [m], " + scope
                        + "}) YIELD graph RETURN graph.name"))
                .containsExactly("m");
        assertThat(column("MATCH (s:S) CALL sip.search('(x)--()', {bind: {x: s}, " + scope
                        + "}) YIELD graph RETURN graph.name"))
                .containsExactly("n");
    }

    @Test
    void aSnapshotsOwnersAreCheckedAgainstTheLiveData() {
        DATABASE.query(SHARED_ATOMS);
        DATABASE.query("CALL sip.snapshot.create('s', {graphRelationship: 'HAS'})");
        DATABASE.query("MATCH ({name: 'm'})-[has]->() DELETE has");
        assertThat(column("CALL sip.match('(:C)--(:O)', {snapshot: 's'}) YIELD graph RETURN graph.name"))
                .containsExactly("n");
        assertThat(column("CALL sip.search('(:C)--(:O)', {snapshot: 's'}) YIELD graph RETURN graph.name"))
                .containsExactly("n");
    }

    @Test
    void aStoredSubgraphIsAPattern() {
        DATABASE.query(
                "CREATE (a:A {x: 1})-[:R]->(b:B), (b)-[:S]->(a), (:A {x: 2})-[:R]->(b)-[:S]->(:A), (c:A {x: 3})-[:R]->(b)-[:S]->(c)");
        String example = "MATCH path = ({x: 1})-[:R]->() CALL sip.count(sip.patternOf(";
        assertThat(
                        List.of("[path]", "nodes(path), {nodeProperties: ['x']}", "path, {relationshipTypes: ['R']}")
                                .stream()
                                .map(arguments -> column(example + arguments + ")) YIELD count RETURN count")
                                        .get(0)))
                .containsExactly(2L, 1L, 3L);
    }
}

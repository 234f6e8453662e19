package dev.neo4jsip.neo4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.neo4jsip.testing.Neo4jTest;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EntityParametersTest extends Neo4jTest {
    private static final String GIVEN =
            "MATCH p = (n:V {i: 1})-[e:R]->(o) WITH *, {node: n} AS m, [n, o, e, 1, 'x'] AS seen, null AS none ";
    private static final String PARAMS = "params: {p: p, n: n, e: e, o: o, m: m, seen: seen, none: none}";

    @BeforeEach
    void store() {
        DATABASE.query("CREATE (a:V {i: 1})-[:R {w: 2}]->(:V {i: 2})-[:R {w: 3}]->(:V {i: 3})-[:R {w: 4}]->(a)");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a = $n",
                "a <> $n",
                "r = $e",
                "a = $e",
                "a < $o",
                "[b] <= [$n]",
                "NOT a IN $seen",
                "r IN $seen",
                "[a, b] = [$n, $o]",
                "b = $m.node",
                "a.i > $n.i",
                "a.i = $e.w",
                "a.i = $m.node.i",
                "$n = $o",
                "$n = $m.node",
                "$p = $p",
                "a <> $p",
                "NOT a IN $seen + [$none]",
                "a = $n OR b = $n",
                "$n.absent IS NULL",
                "a.i <> $n"
            })
    void meansWhatItMeansInMatch(String condition) {
        DATABASE.query("CALL sip.snapshot.create('s', {nodeProperties: ['i']})");
        String pattern = "(a)-[r]->(b) WHERE " + condition;
        List<Object> expected = column(GIVEN + "MATCH " + pattern.replace("$", "") + " RETURN count(*)");
        assertThat(count(pattern, "")).isEqualTo(expected);
        assertThat(count(pattern, "snapshot: 's', ")).isEqualTo(expected);
    }

    @Test
    void breaksSymmetryOnlyWhereTheNodesDiffer() {
        assertThat(count("(a)--(b) WHERE a = $o AND b = $n", "unique: true, ")).containsExactly(1L);
        assertThat(count("(a)--(b) WHERE a IN $seen AND b IN $seen", "unique: true, "))
                .containsExactly(1L);
    }

    @Test
    void findsANodeUnderEachOfItsOwners() {
        DATABASE.query("UNWIND [1, 2] AS i CREATE (g:G) WITH g MATCH (v:V) CREATE (g)-[:HAS]->(v)");
        assertThat(column(GIVEN + "CALL sip.match('(a:V) WHERE a = $n', {graphRelationship: 'HAS', " + PARAMS
                        + "}) YIELD nodes RETURN nodes.a.i"))
                .containsExactly(1L, 1L);
    }

    @Test
    void refusesWhatItCannotDo() {

        assertThatThrownBy(() -> count("(a) WHERE $n:V", "")).hasMessageContaining("label test");
        assertThatThrownBy(() -> column("MATCH (n {i: 1}) DETACH DELETE n WITH n"
                        + " CALL sip.count('(a {i: $n.i})', {params: {n: n}}) YIELD count RETURN count"))
                .hasMessageContaining("deleted");
    }

    @Test
    void patternOfSkipsNulls() {
        assertThat(column(GIVEN + "RETURN size(sip.patternOf([n, null, o]).nodes)"))
                .containsExactly(2L);
    }

    private static List<Object> count(String pattern, String config) {
        return column(
                GIVEN + "CALL sip.count($pattern, {" + config + PARAMS + "}) YIELD count RETURN count",
                Map.of("pattern", pattern));
    }
}

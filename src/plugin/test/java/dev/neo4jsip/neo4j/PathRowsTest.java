package dev.neo4jsip.neo4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.neo4jsip.testing.Neo4jTest;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.neo4j.driver.Driver;
import org.neo4j.driver.GraphDatabase;
import org.neo4j.driver.Record;

/** The rows of variable-length patterns are those of MATCH with distinct nodes, wherever the graphs come from. */
class PathRowsTest extends Neo4jTest {
    private static final String RISING = " WHERE all(i IN range(0, size(rs) - 2) WHERE rs[i].x <= rs[i + 1].x)";
    private static final List<String> PATTERNS = List.of(
            "(a)-[*0..2]->(b)",
            "(a)-[:R*1..3]-(b:B)",
            "(a:B)<-[*2..4]-(b)",
            "(a)-[*3..6]->(a)",
            "(a)-[rs*3..7]->(a)" + RISING,
            "(a)-[rs*1..5]-(b)" + RISING,
            "(a)-[:R|S*1..3 {x: 1}]-(b)",
            "(a)-[:R]->{0,2}(b:B)",
            "(a)((s)-[r]->(t) WHERE s.id < t.id){1,4}(b)",
            "(a)((s:B)-[:R]-()-[:S]-(t)){0,2}(b)",
            "(a)-[:S]->(m)-[:R*0..3]->(b) WHERE a.id < b.id",
            "(a)-[*2..3]->(b) WHERE NOT (a)-[:S]-(b)");
    private static final String IDS = "[n IN nodes(p) | n.id]";

    @Test
    void rowsAreThoseOfMatch() {
        Random random = new Random(1);
        DATABASE.query("UNWIND range(0, 11) AS i CREATE (n:N {id: i, g: 1}) WITH n WHERE n.id % 3 > 0 SET n:B");
        DATABASE.query(
                "UNWIND $edges AS e MATCH (a {id: e[0]}), (b {id: e[1]}) WHERE a <> b"
                        + " CREATE (a)-[:$(['R', 'S'][e[2] % 2]) {x: e[3] % 3}]->(b)",
                Map.of(
                        "edges",
                        IntStream.range(0, 32)
                                .mapToObj(i -> random.ints(4, 0, 12).boxed().toList())
                                .toList()));
        DATABASE.query("CALL sip.snapshot.create('all', {nodeProperties: ['id'], relationshipProperties: ['x']})");
        DATABASE.query("CREATE (:Later {id: 99})");
        for (String pattern : PATTERNS) {
            String text = "p = " + pattern;
            String distinct = pattern.contains("->(a)") ? "tail(nodes(p))" : "nodes(p)";
            String match = "MATCH " + text + " WITH a, p, " + distinct + " AS ns WHERE a.id < $below"
                    + " AND all(n IN ns WHERE single(o IN ns WHERE o = n)) RETURN DISTINCT " + IDS;
            for (int below : List.of(3, 12)) {
                List<Object> expected = column(match, Map.of("below", below));
                List<Object> fresh = listed(text, below, Map.of("cache", false));
                assertThat(fresh).as(text).isNotEmpty().containsExactlyInAnyOrderElementsOf(expected);
                assertThat(listed(text, below, Map.of())).as(text).isEqualTo(fresh);
                assertThat(listed(text, below, Map.of("snapshot", "all")))
                        .as(text)
                        .containsExactlyInAnyOrderElementsOf(expected);
                assertThat(listed(text, below, Map.of("graphProperty", "g", "cache", false)))
                        .as(text)
                        .containsExactlyInAnyOrderElementsOf(expected);
            }
        }
    }

    private static List<Object> listed(String pattern, int below, Map<String, Object> config) {
        Map<String, Object> parameters = new HashMap<>(Map.of("pattern", pattern, "below", below, "config", config));
        return column(
                "MATCH (n:N) WHERE n.id < $below WITH collect(n) AS starts, $config AS config"
                        + " CALL sip.match($pattern, config{.*, bind: {a: starts}}) YIELD paths WITH paths.p AS p RETURN "
                        + IDS,
                parameters);
    }

    @Test
    void listsAndPathsSurviveBolt() {
        DATABASE.query("CREATE (:A {id: 0})<-[:R]-({id: 1})-[:R]->({id: 2})");
        try (Driver driver = GraphDatabase.driver(DATABASE.boltUri())) {
            List<Record> rows = driver.executableQuery("CALL sip.match('p = (:A)((s)-[r]-()){0,2}()')")
                    .execute()
                    .records();
            assertThat(rows).hasSize(3);
            for (int length = 0; length < rows.size(); length++) {
                Record row = rows.get(length);
                assertThat(row.get("nodes").get("s").asList()).hasSize(length);
                assertThat(row.get("paths").get("p").asPath().end().get("id").asInt())
                        .isEqualTo(length);
                assertThat(row.get("paths").get("p").asPath().relationships())
                        .containsExactlyElementsOf(
                                row.get("relationships").get("r").asList(value -> value.asRelationship()));
            }
        }
    }

    @Test
    void aCommonSubgraphRefusesWhatItCannotShow() {
        assertThatThrownBy(() -> rows("CALL sip.mcs('(a)-[*1..2]-(b)')")).hasMessageContaining("variable-length");
        assertThatThrownBy(() -> rows("CALL sip.mcs('p = (a)--(b)')")).hasMessageContaining("cannot show 'p'");
    }
}

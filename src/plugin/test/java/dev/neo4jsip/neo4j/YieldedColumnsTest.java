package dev.neo4jsip.neo4j;

import static org.assertj.core.api.Assertions.assertThat;

import dev.neo4jsip.testing.Neo4jTest;
import dev.neo4jsip.testing.PlainGraph;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;

/** The rows of sip.match do not depend on which columns are yielded. */
class YieldedColumnsTest extends Neo4jTest {
    private static final String CALL = "CALL sip.match('(a)-[p]-(b)-[q]-(c)') ";

    @BeforeEach
    void storeAClique() {
        store(PlainGraph.complete(5), 0);
    }

    @Test
    void eachColumnIsTheSameAloneAndUnderAnotherName() {
        List<List<Object>> both = rows(CALL
                + "YIELD nodes AS n, relationships AS r "
                + "WHERE n.b IN [startNode(r.q), endNode(r.q)] AND n.c IN [startNode(r.q), endNode(r.q)] "
                + "RETURN [n.a.id, n.b.id, n.c.id], [elementId(r.p), elementId(r.q)]");

        assertThat(both).hasSize(60).doesNotHaveDuplicates();
        assertThat(column(
                        CALL + "YIELD nodes AS relationships WITH relationships AS n RETURN [n.a.id, n.b.id, n.c.id]"))
                .isEqualTo(both.stream().map(row -> row.get(0)).toList());
        assertThat(column(CALL + "YIELD relationships AS r RETURN [elementId(r.p), elementId(r.q)]"))
                .isEqualTo(both.stream().map(row -> row.get(1)).toList());
        assertThat(rows(CALL).get(0).subList(1, 3))
                .allSatisfy(entities -> assertThat((Map<?, ?>) entities).isNotEmpty());
    }

    @ParameterizedTest
    @CsvSource({"nodes, true", "nodes, false", "relationships, true", "graph, false"})
    void aRelationshipDeletedBetweenRowsEndsItsMatches(String yielded, boolean byTheCaller) {
        String delete = "MATCH ()-[r]->() DELETE r";
        try (Transaction transaction = DATABASE.service().beginTx();
                Result result = transaction.execute(CALL + "YIELD " + yielded + " RETURN " + yielded)) {
            result.next();
            if (byTheCaller) {
                transaction.execute(delete).close();
            } else {
                DATABASE.query(delete);
            }
            // Cypher may have read one row ahead.
            assertThat(result.stream().count()).isLessThanOrEqualTo(1);
        }
    }
}

package dev.neo4jsip.released;

import static dev.neo4jsip.testing.Commands.sip;
import static org.assertj.core.api.Assertions.assertThat;

import dev.neo4jsip.testing.Neo4jTest;
import dev.neo4jsip.testing.Released;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A database in import layout 1, as release 0.1.0 stored the files beside it. It is never renewed. */
class ImportLayoutTest extends Neo4jTest {
    private static final Path FOLDER = Released.FOLDER.resolve("layout-1");

    @BeforeEach
    void restore() throws IOException {
        DATABASE.query(Files.readString(FOLDER.resolve("database.cypher")));
    }

    @Test
    void itIsSearchedRightly() {
        assertThat(found("(:C)--(:C)--(:O)")).containsExactly("labelled", "acetic", "furan");
        assertThat(found("(:O)<-[:DOUBLE]-(:C)-[:SINGLE]->(:N)")).containsExactly("bonds");
        assertThat(found("(:O)-[:DOUBLE]-(:C)-[:SINGLE]-(:O)")).containsExactly("acetic");
        assertThat(found("(a)-[:EDGE]-()--()--(a)")).containsExactly("unlabelled");
        assertThat(found("({vertexName: 'ann'})-->()-->({vertex: 2})")).containsExactly("own-ids");
        assertThat(found("(:N)--(:O)")).isEmpty();
        assertThat(matchCount("(a)--()--()--()--()--(a)", Map.of("graphProperty", "graph")))
                .isEqualTo(10);
    }

    @Test
    void anImportContinuesIt() {
        List<List<Object>> before = contents();
        assertThat(importing("edge-labels.geu")).contains("graph 6 to 6");
        assertThat(contents()).containsAll(before).hasSize(before.size() + 3);
        assertThat(column("CALL sip.search('(:C)--(:N)', {graphProperty: 'graph'}) YIELD graph RETURN graph"))
                .containsExactly(1L, 6L);
    }

    @Test
    void theSameFilesAreStillStoredTheSame() {
        List<List<Object>> released = contents();
        emptyTheDatabase();
        importing("labelled.gfu", "edge-labels.geu", "unlabelled.lad", "own-ids.csv", "molecules.smi");
        // Atoms have gained a charge since, and nothing else may differ.
        assertThat(column("MATCH (n {charge: 0}) REMOVE n.charge RETURN DISTINCT n.graphName"))
                .containsExactlyInAnyOrder("acetic", "furan");
        assertThat(contents()).isNotEmpty().isEqualTo(released);
    }

    private static String importing(String... files) {
        return sip(Stream.concat(
                                Stream.of("import", "--uri", DATABASE.boltUri()),
                                Stream.of(files).map(FOLDER::resolve))
                        .toArray())
                .out();
    }

    private static List<Object> found(String pattern) {
        return column("""
                CALL sip.search($pattern, {graphProperty: 'graph'}) YIELD graph
                MATCH (n {graph: graph, vertex: 0}) RETURN n.graphName ORDER BY graph""", Map.of("pattern", pattern));
    }

    private static List<List<Object>> contents() {
        return rows("""
                MATCH (n) WITH n ORDER BY n.graph, n.vertex
                RETURN labels(n), properties(n), COLLECT {
                  MATCH (n)-[r]->(m) RETURN [type(r), properties(r), m.graph, m.vertex] ORDER BY m.vertex
                }""");
    }
}

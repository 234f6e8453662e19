package dev.neo4jsip.cli;

import static dev.neo4jsip.testing.Commands.sip;
import static org.assertj.core.api.Assertions.assertThat;

import dev.neo4jsip.testing.Neo4jTest;
import dev.neo4jsip.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DatabaseCommandsTest extends Neo4jTest {
    @TempDir
    Path folder;

    /** What users have stored must stay readable: this is layout 1. */
    @Test
    void importWritesTheDocumentedLayoutAndContinuesTheNumbering() throws IOException {
        Path labelled = Files.writeString(folder.resolve("a.geu"), "#first\n2\nC\nx`) DELETE 'y\n1\n0 1 DOUBLE\n");
        Path plain = Files.writeString(folder.resolve("second.lad"), "2\n1 1\n1 0\n");
        assertThat(sip("import", labelled, "--uri", DATABASE.boltUri()).out()).contains("graph 0 to 0");
        assertThat(sip("import", plain, "--uri", DATABASE.boltUri()).out()).contains("graph 1 to 1");
        assertThat(sip("query", "MATCH (a)-[r]->(b) RETURN a, r, b ORDER BY a.graph", "--uri", DATABASE.boltUri())
                        .out())
                .containsIgnoringWhitespaces("""
                        | (:C {graph: 0, graphName: first, vertex: 0}) | [:DOUBLE]
                        | (:x`) DELETE 'y {graph: 0, graphName: first, vertex: 1}) |
                        | ({graph: 1, graphName: second, vertex: 0}) | [:EDGE] | ({graph: 1, graphName: second, vertex: 1}) |""");
    }

    @Test
    void aTableKeepsItsColumnsAndSaysOnceHowItWasRead() throws IOException {
        Path file = Files.writeString(
                folder.resolve("paid.csv"), "source,target,amount,day\na,b,1.5,2024-05-01\na,b,2.5,2024-05-02\n");
        Run run = sip("import", file, "--uri", DATABASE.boltUri());
        assertThat(run.err()).containsOnlyOnce("1 graph, 2 vertices, 2 edges");
        assertThat(column("MATCH ()-[r]->() RETURN r.amount + r.day.day")).containsExactlyInAnyOrder(2.5, 4.5);
    }

    @Test
    void watchPrintsEachChangeAsALineAndDropsItsWatch() {
        DATABASE.query("CREATE (:A {i: 1})");
        CompletableFuture<Run> watching = CompletableFuture.supplyAsync(() -> sip(
                "watch",
                "(a:A {i: $i})",
                "--uri",
                DATABASE.boltUri(),
                "--config",
                "{\"params\": {\"i\": 1}}",
                "--initial",
                "--max",
                2));
        await(() -> column("CALL sip.watch.list() YIELD cursor RETURN cursor ENDS WITH ':1'")
                .contains(true));
        DATABASE.query("MATCH (a:A) DELETE a");
        assertThat(watching.join().out().lines())
                .satisfiesExactly(
                        line -> assertThat(line)
                                .startsWith("{\"change\":\"added\",\"ids\":{\"a\":\"4:")
                                .contains("\"properties\":{\"i\":1}"),
                        line -> assertThat(line)
                                .startsWith("{\"change\":\"removed\"")
                                .contains("\"nodes\":null"));
        assertThat(column("CALL sip.watch.list()")).isEmpty();
        assertThat(sip("watch", "()", "--db", folder).err()).contains("watch needs --uri");
    }

    @Test
    void aTruncatedFileLeavesTheDatabaseUnchanged() throws IOException {
        Path file = Files.writeString(folder.resolve("cut.gfu"), "#a\n1\nC\n0\n".repeat(60_000) + "#b\n2\nC\n");
        Run run = sip("import", file, "--uri", DATABASE.boltUri());
        assertThat(run.exitCode()).isEqualTo(1);
        assertThat(run.err()).contains("cut.gfu, line 240003: the file ends here");
        assertThat(column("MATCH (n) RETURN count(n)")).containsExactly(0L);
    }

    @Test
    void anImportThatFailsMidwayLeavesWholeGraphsAndSaysHowToGoOn() throws IOException {
        String big = "#big\n50000\n" + "A\n".repeat(50_000) + "0\n";
        Path file = Files.writeString(
                folder.resolve("three.gfu"), big + "#fine\n1\nA\n0\n#refused\n2\nUnique\nUnique\n0\n");
        DATABASE.query("CREATE CONSTRAINT oneEach FOR (n:Unique) REQUIRE n.graph IS UNIQUE");
        Run run = sip("import", file, "--uri", DATABASE.boltUri());
        DATABASE.query("DROP CONSTRAINT oneEach");
        assertThat(run.exitCode()).isEqualTo(1);
        assertThat(run.err()).contains("Stored 1 of 3 graphs", "--skip 1");
        assertThat(column("MATCH (n) RETURN count(n)")).containsExactly(50_000L);
        assertThat(sip("import", file, "--uri", DATABASE.boltUri(), "--skip", 1).out())
                .contains("graph 1 to 2");
        assertThat(column("MATCH (n) WHERE n.sipImport IS NULL RETURN count(n)"))
                .containsExactly(50_003L);
    }

    @Test
    void aMoleculeIsAQueryAndVertexNamesAreKept() throws IOException {
        sip(
                "import",
                Files.writeString(folder.resolve("a.smi"), "CCO ethanol\nCCN amine"),
                Files.writeString(folder.resolve("b.csv"), "x,y"),
                "--uri",
                DATABASE.boltUri());
        String search = "CALL sip.search($p, {graphProperty: 'graphName'}) YIELD graph RETURN graph";
        assertThat(sip("query", search, "--smiles", "p=CO", "--uri", DATABASE.boltUri(), "--format", "csv")
                        .out()
                        .lines())
                .containsExactly("graph", "ethanol");
        assertThat(column("MATCH (a {graph: 2})-->(b) RETURN a.vertexName + b.vertexName"))
                .containsExactly("xy");
    }

    @Test
    void anEmbeddedDatabaseKeepsWhatWasImported() {
        Path home = folder.resolve("db");
        assertThat(sip("import", "datasets/drugs.geu", "--db", home).out()).startsWith("Stored 36 graphs");
        String search = "CALL sip.search($p, {graphProperty: 'graphName'}) YIELD graph RETURN graph";
        assertThat(sip("query", search, "--param", "p=(:F)--(:C)--(:F)", "--db", home, "--format", "csv")
                        .out()
                        .lines())
                .containsExactly("graph", "celecoxib", "fluoxetine");
    }

    @Test
    void queryPrintsCsvAndJson() {
        String cypher = "RETURN '=1+1' AS a, 'x,\"y' AS b, -2 AS c, null AS d, date('2024-05-01') AS e";
        assertThat(sip("query", cypher, "--uri", DATABASE.boltUri(), "--format", "csv")
                        .out()
                        .lines())
                .containsExactly("a,b,c,d,e", "'=1+1,\"x,\"\"y\",-2,,2024-05-01");
        assertThat(sip("query", cypher, "--uri", DATABASE.boltUri(), "--format", "json")
                        .out()
                        .strip())
                .isEqualTo("[{\"a\":\"=1+1\",\"b\":\"x,\\\"y\",\"c\":-2,\"d\":null,\"e\":\"2024-05-01\"}]");
    }

    @Test
    void aFailedQueryPrintsItsCauseAndNoStackTrace() {
        Run run = sip("query", "CALL sip.match('(a')", "--uri", DATABASE.boltUri());
        assertThat(run.exitCode()).isEqualTo(1);
        assertThat(run.err()).contains("line 1, column 3").doesNotContain("\tat ", "Exception");
    }

    @Test
    void ordinaryErrorsNameTheirCause() throws IOException {
        Path file = Files.writeString(folder.resolve("file"), "");
        assertFails("Cannot connect to nonsense", "RETURN 1", "--uri", "nonsense");
        assertFails("Cannot connect to bolt://a b", "RETURN 1", "--uri", "bolt://a b");
        assertFails("cannot be written", "RETURN 1", "--db", file.resolve("db"));
        assertFails("Expected parameter(s): x", "RETURN $x", "--uri", DATABASE.boltUri());
        assertFails("too large", "RETURN $x", "--param", "x=[99999999999999999999]", "--uri", DATABASE.boltUri());
        assertFails("absent", "RETURN 1", "--uri", DATABASE.boltUri(), "--database", "absent");
    }

    private static void assertFails(String cause, Object... arguments) {
        Run run = sip(Stream.concat(Stream.of("query"), Stream.of(arguments)).toArray());
        assertThat(run.exitCode()).isEqualTo(1);
        assertThat(run.err()).contains(cause).doesNotContain("\tat ", "Exception");
    }

    @Test
    void theDemoFindsTheDrugsAndTheRing() {
        assertThat(sip("demo").out()).contains("| amoxicillin", "[Shell A, Shell B, Shell C, Shell D]");
    }
}

package dev.neo4jsip.spark.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.neo4jsip.formats.ReadOptions;
import dev.neo4jsip.spark.LocalSpark;
import dev.neo4jsip.testing.Run;
import dev.neo4jsip.testing.Shapes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommandsTest {
    private static final String DRUGS = "datasets/drugs.geu";
    private static final String BY_NAME = "--config={graphProperty: 'graphName'}";

    @TempDir
    Path folder;

    @BeforeAll
    static void shareTheSession() {
        LocalSpark.session();
    }

    @Test
    void searchPrintsPositionsOrNamesInOrder() {
        assertThat(succeeding("search", "(:S)--(:N)", DRUGS)).containsExactly("7", "20", "21", "35");
        assertThat(succeeding(
                        "search",
                        "(:F)--(c {vertex: $v})",
                        DRUGS,
                        "--config={graphProperty: 'graphName', params: {v: -1}}"))
                .isEmpty();
        assertThat(succeeding("search", "(:Cl)--(:C)", DRUGS, BY_NAME)).startsWith("diazepam", "diclofenac");
    }

    @Test
    void smartsSearchesAFileOfSmilesOrATable() throws IOException {
        Path file = Files.writeString(
                folder.resolve("few.csv"), "name,smiles\nethanol,CCO\nbroken,C1CC\nphenol,C1=CC=CC=C1O\n");
        assertThat(failing(1, "search", "--smarts", "[OH]", file))
                .hasLineCount(1)
                .contains("graphName: 'broken', line: 3", "'C1CC' is not valid SMILES");
        assertThat(succeeding(
                        "search",
                        "--smarts",
                        "c[OH]",
                        file,
                        "--config={skipInvalid: true, graphProperty: 'graphName'}"))
                .containsExactly("phenol");
        Path table = folder.resolve("alcohols");
        assertThat(run("search", "--smarts", "[OH]", file, "--skip-invalid", "--output", table)
                        .err())
                .contains("Skipped 1: 'C1CC' is not valid SMILES");
        assertThat(failing(1, "search", "--smarts", "C", DRUGS, "--skip-invalid"))
                .contains("--smarts needs molecules");
        Path queries = Files.writeString(folder.resolve("queries.txt"), "[R] ring\n[#8] oxygen\n");
        assertThat(succeeding("search", "--smarts", "@" + queries, table))
                .containsExactly("oxygen\t0", "oxygen\t2", "ring\t2");
        assertThat(failing(1, "search", "--smarts", "C", table, "--smiles-column", "structure"))
                .contains("'structure'", "[graph, graphName, line, smiles]");
    }

    @Test
    void convertedTablesGiveTheSameRowsAsTheFile() {
        Path tables = folder.resolve("tables");
        succeeding("convert", DRUGS, tables);
        assertThat(succeeding("count", "(:C)-[:DOUBLE]-(:O)", tables))
                .singleElement()
                .asString()
                .contains("\"count\":38,");
        List<String> matches = succeeding("match", "(a:S)-[r]-(b:N) WHERE a.vertex < b.vertex", tables);
        assertThat(matches)
                .isNotEmpty()
                .isEqualTo(succeeding("match", "(a:S)-[r]-(b:N) WHERE a.vertex < b.vertex", DRUGS));
        Path output = folder.resolve("output");
        succeeding("mcs", "(:S)--(:N)", tables, "--config={topK: 3}", "--output", output);
        assertThat(LocalSpark.session()
                        .read()
                        .parquet(output.toString())
                        .where("optimal")
                        .count())
                .isEqualTo(3);
        assertThat(failing(1, "convert", DRUGS, tables)).contains("already exists");
    }

    @Test
    void aFileThatTravelsInPartsGivesTheSameTables() {
        Tables whole = new FileTables(LocalSpark::session).read(Path.of(DRUGS), ReadOptions.of(null), summary -> {});
        Tables parts =
                new FileTables(LocalSpark::session, 400).read(Path.of(DRUGS), ReadOptions.of(null), summary -> {});
        assertThat(parts.nodes().javaRDD().getNumPartitions()).isGreaterThan(2);
        assertThat(parts.nodes().collectAsList()).isEqualTo(whole.nodes().collectAsList());
        assertThat(parts.relationships().collectAsList())
                .isEqualTo(whole.relationships().collectAsList());
    }

    @Test
    void columnsKeepTheirTypesAndZones() throws IOException {
        Path payments = Files.writeString(folder.resolve("payments.csv"), """
                id,payer,payee,amount,at
                7,ann,bo,10.5,2026-03-01T09:00:00+02:00
                8,ann,bo,99.5,2026-03-01T08:00:00Z
                9,bo,cy,20.5,2026-03-01T07:30:00Z
                """);
        Path tables = folder.resolve("tables");
        succeeding("convert", payments, tables, "--source", "payer", "--target", "payee");
        String pattern = "()-[x]->()-[y]->() WHERE x.at < y.at AND x.at.hour = 9 AND x.amount < 11 AND y.id = ";
        for (Path source : List.of(payments, tables)) {
            assertThat(succeeding("search", pattern + 9, source)).containsExactly("0");
        }
        assertThat(succeeding("search", pattern + 8, tables)).isEmpty();
    }

    @Test
    void aFileOfPatternsSharesOnePass() throws IOException {
        Path molecules = Files.writeString(folder.resolve("few.smi"), "CCO ethanol\nCCN ethylamine\n");
        Path patterns = Files.writeString(
                folder.resolve("patterns.txt"), "# Groups\r\namine\t(:C)--(:N)\r\n\r\nMATCH (:C)--(:O)\r\n");
        assertThat(succeeding("search", "@" + patterns, molecules, BY_NAME))
                .containsExactly("MATCH (:C)--(:O)\tethanol", "amine\tethylamine");
        assertThat(failing(1, "search", "@" + Files.writeString(patterns, "a (x)\na (y)\n"), molecules))
                .contains("line 2: 'a' is listed twice");
        assertThat(failing(1, "search", "@" + Files.writeString(patterns, "a (x\n"), molecules))
                .contains("In pattern 'a'");
    }

    @Test
    void aGraphThatRanOutOfTimeFailsASearch() throws IOException {
        StringBuilder edges = new StringBuilder();
        Shapes.hardTarget().edges().forEach(edge -> edges.append(edge.from() + "," + edge.to() + "\n"));
        Path hard = Files.writeString(folder.resolve("hard.csv"), edges);
        assertThat(failing(1, "search", Shapes.hardPattern(), hard, "--config={graphTimeoutMs: 50}"))
                .isEqualTo("UNKNOWN, out of time: 0");
    }

    @Test
    void mistakesGetNoStackTrace() throws IOException {
        assertThat(failing(1, "search", "(a", DRUGS)).contains("line 1, column 3");
        assertThat(failing(1, "search", "(a)", "missing.gfu")).isEqualTo("sip: missing.gfu: there is no such file");
        assertThat(failing(1, "search", "(a)", folder)).hasLineCount(1).contains("nodes");
        assertThat(failing(1, "search", "(a)", DRUGS, "--config={limt: 1}"))
                .hasLineCount(1)
                .contains("'limit'");
        assertThat(failing(1, "search", "(a)", DRUGS, "--config={timeoutMs: 0}"))
                .hasLineCount(1)
                .contains("timed out");
        assertThat(failing(2, "search", "(a)", DRUGS, "--config=induced")).contains("not JSON");
        Path twins = Files.writeString(folder.resolve("twins.smi"), "CCO same\nCCN same\n");
        assertThat(failing(1, "search", "(a)", twins, BY_NAME))
                .isEqualTo("sip: In graph 'same', node 0 is listed twice");
    }

    private static List<String> succeeding(Object... arguments) {
        Run run = run(arguments);
        assertThat(run.exitCode()).as(run.err()).isZero();
        return run.out().lines().toList();
    }

    private static String failing(int exitCode, Object... arguments) {
        Run run = run(arguments);
        assertThat(run.exitCode()).as(run.err()).isEqualTo(exitCode);
        assertThat(run.out()).isEmpty();
        return run.err().replaceFirst("^Read .*\\R", "").strip();
    }

    private static Run run(Object... arguments) {
        return Run.inThisJvm((out, err, words) -> SparkMain.RUNNER.run(new SparkMain(), out, err, words), arguments);
    }
}

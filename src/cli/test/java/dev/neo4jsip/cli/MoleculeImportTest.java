package dev.neo4jsip.cli;

import static dev.neo4jsip.testing.Commands.sip;
import static org.assertj.core.api.Assertions.assertThat;

import dev.neo4jsip.database.Retries;
import dev.neo4jsip.formats.ReadOptions;
import dev.neo4jsip.formats.graphs.GraphFile;
import dev.neo4jsip.formats.molecules.MoleculeTable;
import dev.neo4jsip.importer.ImportInput;
import dev.neo4jsip.importer.Importer;
import dev.neo4jsip.importer.Layout;
import dev.neo4jsip.testing.Neo4jTest;
import dev.neo4jsip.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MoleculeImportTest extends Neo4jTest {
    @TempDir
    Path folder;

    /** What users have stored must stay readable. */
    @Test
    void aTableIsStoredInTheDocumentedLayout() throws IOException {
        Path file = write("m.csv", """
                name,SMILES,mass,graph,file_graph,mass_7,mass,made
                ethanol,[H]OCC,46.07,7,x,a,46,2024-05-01
                ,C1=CC=CC=C1,78,8,,,,
                """);
        Run run = sip("import", file, "--as-smiles", "--uri", DATABASE.boltUri());
        assertThat(run.out()).as(run.err()).contains("Stored 2 molecules");
        assertThat(run.err()).contains("'graph' is stored as 'file_file_graph'");
        assertThat(column("MATCH (n) RETURN DISTINCT labels(n)")).containsExactly(List.of("Molecule"));
        assertThat(column("MATCH (n) RETURN properties(n) ORDER BY n.mass"))
                .containsExactly(
                        Map.of(
                                "name",
                                "ethanol",
                                "smiles",
                                "[H]OCC",
                                "mass",
                                46.07,
                                "file_file_graph",
                                7L,
                                "file_graph",
                                "x",
                                "mass_7",
                                "a",
                                "mass_7_7",
                                46L,
                                "made",
                                LocalDate.of(2024, 5, 1)),
                        Map.of("name", "C1=CC=CC=C1", "smiles", "C1=CC=CC=C1", "mass", 78.0, "file_file_graph", 8L));
        assertThat(sip("import", write("m.smi", "CO"), "--uri", DATABASE.boltUri())
                        .out())
                .contains("graph 0 to 0");
    }

    @Test
    void anSdfFileIsStoredWithItsFieldsAndScreened() throws IOException {
        Path file = write("m.sdf", SmartsCommandTest.ALANINE + """
                > <name>
                Ala

                >  <smiles>  (1)
                theirs

                > <IC50>
                >100
                > <note>
                two
                lines

                > <note>
                3

                $$$$
                """ + SmartsCommandTest.pair("C ", "O ", 1));
        sip("import", file, "--as-smiles", "--uri", DATABASE.boltUri());
        assertThat(column("MATCH (n) RETURN properties(n) ORDER BY n.name"))
                .containsExactly(
                        Map.of(
                                "name",
                                "alanine",
                                "smiles",
                                "[O-]C([C@H]([13CH3])[NH3+])=O",
                                "file_name",
                                "Ala",
                                "file_smiles",
                                "theirs",
                                "IC50",
                                ">100",
                                "note",
                                "two\nlines",
                                "note_5",
                                3L),
                        Map.of("name", "pair", "smiles", "CO"));
        Path alerts = write("alerts.csv", "\"[N,P;+]\",\"<regId=onium(2)>\"\n\"S\",\"<regId=sulfur(1)>\"\n");
        String screen = "CALL sip.chem.screen($pains) YIELD node, names RETURN node.name, names";
        assertThat(sip("query", "--uri", DATABASE.boltUri(), "--queries", "pains=" + alerts, screen)
                        .out())
                .containsIgnoringWhitespaces("| alanine | [onium(2)] |")
                .doesNotContain("pair");
    }

    @Test
    void invalidRecordsAreSkippedOnlyOnRequest() throws IOException {
        Path file = write("m.csv", "name,smiles,n\na,CCO,1\nb,C1CC,text\nc,CCN,3\n");
        assertThat(sip("import", file, "--as-smiles", "--uri", DATABASE.boltUri())
                        .err())
                .contains("line 3", "--skip-invalid");
        assertThat(sip("import", "datasets/drugs.geu", "--as-smiles", "--uri", DATABASE.boltUri())
                        .err())
                .contains("--as-smiles needs molecules");
        assertThat(column("MATCH (n) RETURN n")).isEmpty();
        assertThat(sip("import", file, "--as-smiles", "--skip-invalid", "--uri", DATABASE.boltUri())
                        .err())
                .contains("skipped line 3");
        assertThat(column("MATCH (n) RETURN n.n")).containsExactlyInAnyOrder(1L, 3L);
    }

    @Test
    void anImportThatStoppedGoesOn() throws IOException {
        Path file = write("m.smi", "C a\nN b\nO c\n");
        MoleculeTable table = new MoleculeTable(
                file,
                GraphFile.moleculeFormat(file, ReadOptions.of(null), "--as-smiles"),
                ReadOptions.of(null),
                Layout.RESERVED);
        ImportInput input = new ImportInput();
        IntStream.range(0, table.size()).mapToObj(table::node).forEach(input::add);
        Importer stopped = new Importer(DATABASE, input.fingerprint(), 0, new Retries(0, () -> {}), stored -> {});
        stopped.add(table.node(0), Layout.MOLECULES);
        stopped.storeRest();
        Run run = sip("import", file, "--as-smiles", "--uri", DATABASE.boltUri());
        assertThat(run.err()).contains("stopped after 1 of 3 molecules");
        assertThat(column("MATCH (n) RETURN n.name + n.smiles + size(keys(n))"))
                .containsExactlyInAnyOrder("aC2", "bN2", "cO2");
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }
}

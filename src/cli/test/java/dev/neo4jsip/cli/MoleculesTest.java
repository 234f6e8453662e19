package dev.neo4jsip.cli;

import static dev.neo4jsip.testing.Commands.sip;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.neo4jsip.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;

class MoleculesTest {
    private static final Path CASES = Path.of("src/cli/test/resources/cases/molecules");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvFileSource(resources = "/cases/molecules/expected.tsv", delimiter = '\t', numLinesToSkip = 1)
    void aCaseIsAnsweredRightly(String smiles, String target, String expected, String ambiguous) {
        Run run = sip("solve", "--smiles", smiles, CASES.resolve(target));
        if (ambiguous.equals("yes") && run.exitCode() != 0) {
            assertThat(run.err()).contains("takes no SMARTS", "Cypher");
        } else {
            assertThat(statuses(run)).as(run.err()).isEqualTo(expected);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            m.csv | Our drugs/;;/ID;Isomeric SMILES;Name/1;c1ccccc1O;phénol/;;/2;CCO;ethanol
            m.tsv | id\tsmiles\tname/\tOc1ccccc1\tphénol/2\tCCO\tethanol
            m.csv | name,note,SMILES/phénol,"two/lines, one cell",Oc1ccccc1/ethanol,,CCO
            m.csv | name,structure/phénol,Oc1ccccc1/ethanol,CCO
            m.csv | phénol,Oc1ccccc1/ethanol,CCO
            m.smi | Structure Name/Oc1ccccc1 phénol//CCO ethanol
            m.smi | name smiles/phénol Oc1ccccc1/ethanol CCO
            m.txt | SMILES of two drugs/name,smiles/phénol,Oc1ccccc1/ethanol,CCO
            """)
    void theColumnOfMoleculesIsFound(String name, String slashed) throws IOException {
        Run run = sip("solve", "--smiles", "c1ccccc1", write(name, slashed));
        assertThat(statuses(run)).as(run.err()).isEqualTo("sat unsat");
        assertThat(run.out()).contains("graphName: phénol", "graphName: ethanol");
        assertThat(run.err()).contains("Latin-1");
    }

    @Test
    void twoColumnsOfMoleculesNeedAChoice() throws IOException {
        Path file = write("m.csv", "smiles_a,smiles_b/CCO,CCN");
        assertThat(sip("solve", "--smiles", "N", file).err()).contains("line 1", "--smiles-column");
        assertThat(statuses(sip("solve", "--smiles", "N", file, "--smiles-column", "SMILES_B")))
                .isEqualTo("sat");
        assertThat(statuses(sip("solve", "--smiles", "N", file, "--smiles-column", 1)))
                .isEqualTo("unsat");
    }

    @Test
    void invalidMoleculesAreSkippedOnlyOnRequest() throws IOException {
        Path file = write("m.csv", "name,smiles/a,CCO/b,C1CC/c,/d,CCN");
        assertThat(sip("solve", "--smiles", "N", file).err()).contains("line 3", "--skip-invalid");
        Run run = sip("solve", "--smiles", "N", file, "--skip-invalid");
        assertThat(statuses(run)).isEqualTo("unsat sat");
        assertThat(run.err()).contains("skipped line 3: 'C1CC'", "skipped line 4");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            [O-][N+](=O)C | CN(=O)=O/C[N+]([O-])=O/CN=O          | sat sat unsat
            CN=N#N        | CN=[N+]=[N-]/CN=N#N/CN=NN            | sat sat unsat
            [13C]O        | [13CH3]O/CO/[14CH3]O                 | sat unsat unsat
            CO            | C[O-]/[13CH3]O                       | sat sat
            C[O+0]        | C[O-]/CO                             | unsat sat
            c1ccccn1->[Pt] | c1ccccn1->[Pt]/[Pt]<-2.C1=CC=CC=N12  | sat sat
            """)
    void aQueryAsksWhatItWrites(String smiles, String slashed, String expected) throws IOException {
        Run run = sip("solve", "--smiles", smiles, write("m.smi", slashed));
        assertThat(statuses(run)).as(run.err()).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({"[#6]O,SMARTS", "C~O,SMARTS", "[CX4],SMARTS", "[R]C,SMARTS", "cc,SMARTS", "[2H]C,hydrogens", "C>>N,'>'"
    })
    void anotherQuestionIsRefused(String smiles, String reason) {
        Run run = sip("solve", "--smiles", smiles, CASES.resolve("acids.smi"));
        assertThat(run.exitCode()).isEqualTo(1);
        assertThat(run.err()).contains(reason);
    }

    @Test
    void whatIsNotComparedGetsAWarning() throws IOException {
        Run run = sip("solve", "--smiles", "C[O-]", write("m.geu", "#methanol/2/C/O/1/0 1 SINGLE"));
        assertThat(statuses(run)).isEqualTo("sat");
        assertThat(run.err()).contains("has no charges");
        assertThat(sip("solve", "--smiles", "C[C@H](N)O", CASES.resolve("acids.smi"))
                        .err())
                .contains("stereochemistry is not", "hydrogens are not");
    }

    @Test
    void aKekuleRingMayBeFusedToAnAromaticOneInV3000() throws IOException {
        StringBuilder text = new StringBuilder(
                "indole///  0  0  0     0  0            999 V3000/M  V30 BEGIN CTAB/M  V30 COUNTS 10 11 0 0 0/M  V30 BEGIN ATOM/");
        String[] atoms = "N C C C C C C C C Pt".split(" ", -1);
        for (int a = 0; a < atoms.length; a++) {
            text.append("M  V30 " + (a + 1) + " " + atoms[a] + " 0 0 0 0/");
        }
        text.append("M  V30 END ATOM/M  V30 BEGIN BOND/");
        String[] bonds = "4 1 2,4 2 3,4 3 4,4 4 9,4 9 1,1 4 5,2 5 6,1 6 7,2 7 8,1 8 9,9 1 10".split(",", -1);
        for (int b = 0; b < bonds.length; b++) {
            text.append("M  V30 " + (b + 1) + " " + bonds[b] + "/");
        }
        text.append("M  V30 END BOND/M  V30 END CTAB/M  END");
        Run run = sip("solve", "--smiles", "[Pt]n1ccc2ccccc12", write("m.mol", text.toString()));
        assertThat(statuses(run)).as(run.err()).isEqualTo("sat");
    }

    private Path write(String name, String slashed) throws IOException {
        return Files.writeString(folder.resolve(name), slashed.replace('/', '\n'), ISO_8859_1);
    }

    private static String statuses(Run run) {
        return run.out()
                .lines()
                .filter(line -> line.startsWith("status: "))
                .map(line -> line.substring("status: ".length()))
                .collect(Collectors.joining(" "));
    }
}

package dev.neo4jsip.cli;

import static dev.neo4jsip.testing.Commands.sip;
import static org.assertj.core.api.Assertions.assertThat;

import dev.neo4jsip.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SmartsCommandTest {
    /** L-alanine with a carbon 13, as a zwitterion. A hydrogen comes first, and SMILES walks the atoms in another order. */
    static final String ALANINE = """
            alanine
              program           2D

              7  6  0  0  1  0  0  0  0  0999 V2000
                0.0000   -1.5000    0.0000 H   0  0
                2.5981    0.0000    0.0000 O   0  0
               -1.2990    0.7500    0.0000 C   0  0
                1.2990    2.2500    0.0000 O   0  0
                0.0000    0.0000    0.0000 C   0  0
                1.2990    0.7500    0.0000 C   0  0
               -0.9000   -1.2000    0.0000 N   0  0
              5  1  1  0
              5  3  1  0
              5  7  1  1
              5  6  1  0
              6  2  1  0
              6  4  2  0
            M  CHG  2   2  -1   7   1
            M  ISO  1   3  13
            M  END
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            [OX2H]c | Oc1ccccc1        |                   | status: sat, mapping: [0, 1]
            [OX2H]c | COc1ccccc1       |                   | status: unsat
            [OH]C   | [H]C([H])(N)O[H] |                   | status: sat, mapping: [2, 0]
            [2H]O   | [2H]OC           |                   | status: sat, mapping: [-1, 0]
            CCC     | C1CC1            | --count           | status: sat, count: 6
            CCC     | C1CC1            | --count --unique  | status: sat, count: 1
            CCC     | C1CC1            | --count --limit 5 | status: sat, countAtLeast: 5
            CCC     | C1CC1            | --count --limit 6 | status: sat, count: 6
            O       | CCO              | --list            | mapping: [2], status: sat, count: 1, complete: true
            O       | CCO              | --timeout 0       | status: unknown
            F/C=C/F | F/C=C\\F         | --count           | status: sat, count: 2
            F/C=C/F | F/C=C\\F         | --chirality       | status: unsat
            """)
    void answersAsForSmiles(String smarts, String smiles, @Nullable String flags, String expected) throws IOException {
        Stream<Object> words = Stream.of("solve", "--smarts", smarts, write("m.smi", smiles));
        Run run = sip(Stream.concat(words, flags == null ? Stream.of() : Stream.of(flags.split(" ")))
                .toArray());
        assertThat(answer(run)).as(run.err()).isEqualTo(expected);
    }

    @Test
    void eachMoleculeOfALongFileGetsItsOwnCount() throws IOException {
        Path file = write("m.smi", "C\nOCO\nOC(O)O\nN\nO\n".repeat(1000));
        Run run = sip("solve", "--smarts", "O", file, "--count", "--limit", 2, "--threads", 2);
        assertThat(run.out().lines().filter(line -> line.startsWith("count")).collect(Collectors.joining()))
                .isEqualTo("count: 0count: 2countAtLeast: 2count: 0count: 1".repeat(1000));
    }

    @Test
    void anSdfRecordKeepsItsNumberingAndItsStereochemistry() throws IOException {
        Path file = write("m.sdf", ALANINE);
        assertThat(answer(sip("solve", "--smarts", "[NH3+]C([13CH3])C(=O)[O-]", file)))
                .isEqualTo("status: sat, mapping: [5, 3, 1, 4, 2, 0]")
                .isEqualTo(answer(sip("solve", "--smiles", "NC(C)C(=O)O", file)));
        assertThat(answer(sip("solve", "--smarts", "N[C@@H]([CH3])C=O", file, "--chirality")))
                .startsWith("status: sat");
        assertThat(answer(sip("solve", "--smarts", "N[C@H]([CH3])C=O", file, "--chirality")))
                .isEqualTo("status: unsat");
    }

    @Test
    void aDativeBondLeavesItsDonorsHydrogens() throws IOException {
        Path file = write("m.sdf", pair("N ", "Pt", 9));
        assertThat(answer(sip("solve", "--smarts", "[Pt]~[NH3]", file))).isEqualTo("status: sat, mapping: [1, 0]");
    }

    @Test
    void aMoleculeThatCannotBeSearchedIsNotCalledAMiss() throws IOException {
        Path file = write("m.sdf", pair("C ", "O ", 8) + pair("C ", "O ", 1));
        Run run = sip("solve", "--smarts", "CO", file);
        assertThat(answer(run)).containsSubsequence("status: unknown", "query bond", "status: sat", "graph: 1");
        assertThat(run.exitCode()).isEqualTo(1);
        assertThat(sip("solve", "--smarts", "CO", file, "--skip-invalid").exitCode())
                .isZero();
    }

    @Test
    void whatCannotApplyIsRefusedByName() throws IOException {
        Path file = write("m.smi", "CCO");
        for (String flag : List.of("--induced", "--mcs", "--smiles", "--algorithm=glasgow", "--nodes=n.csv")) {
            Run run = sip("solve", "--smarts", "C", file, flag);
            assertThat(run.exitCode()).isEqualTo(2);
            assertThat(run.err()).contains("--smarts does not go with " + flag.replaceFirst("=.*", ""));
        }
        assertThat(sip("solve", "--smiles", "C", file, "--chirality").err()).contains("--chirality goes with --smarts");
        assertThat(sip("solve", "--smarts", "C", "datasets/drugs.geu").err())
                .contains("drugs.geu: --smarts needs molecules", "read as geu");
    }

    @Test
    void aMoleculeIsDrawnAsAStructureUnlessItIsHuge() throws IOException {
        Path picture = folder.resolve("match.svg");
        assertThat(sip("solve", "--smarts", "NC", write("m.sdf", ALANINE), "--draw", picture)
                        .err())
                .doesNotContain("Warning");
        assertThat(picture).content().contains("<title>alanine: 0 at 5, 1 at 3</title>", "#FFC98A");
        Run huge = sip("solve", "--smarts", "O", write("m.smi", "C".repeat(1000) + "O chain"), "--draw", picture);
        assertThat(huge.err()).contains("drawn as a plain graph, since it has more than 1000 atoms");
        assertThat(picture).content().contains("chain: 121 of 1001 vertices");
    }

    static String pair(String first, String second, int bond) {
        return """
                pair


                  2  1  0  0  0  0  0  0  0  0999 V2000
                    0.0000    0.0000    0.0000 %s  0  0
                    1.5000    0.0000    0.0000 %s  0  0
                  1  2  %s  0
                M  END
                $$$$
                """.formatted(first, second, bond);
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private static String answer(Run run) {
        return run.out().lines().filter(line -> !line.startsWith("ms:")).collect(Collectors.joining(", "));
    }
}

package dev.neo4jsip.cli;

import static dev.neo4jsip.testing.Commands.sip;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.neo4jsip.testing.Run;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/** Files as other tools write them. */
class FileCasesTest {
    private static final String FOLDER = "src/cli/test/resources/cases/files/";

    @ParameterizedTest
    @CsvFileSource(files = FOLDER + "expected.tsv", delimiter = '\t', numLinesToSkip = 1)
    void aFileIsCountedRightlyOrIfAmbiguousRefusedWithAFlag(
            String pattern, String target, long count, String ambiguous) {
        boolean isShared = target.startsWith("../");
        Path file = Path.of(isShared ? "../shared/cases/files" : FOLDER, target);
        assumeTrue(!isShared || Files.exists(file));
        Run run = sip("solve", FOLDER + pattern, file, "--count", "--json");
        if (ambiguous.equals("yes") && run.exitCode() != 0) {
            assertThat(run.err()).contains(target).containsPattern("--(format|header|source)");
        } else {
            assertThat(run.out()).as(run.err()).contains("\"count\":\"" + count + "\"");
        }
    }
}

package dev.neo4jsip.bench;

import static dev.neo4jsip.testing.Commands.sip;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.neo4jsip.database.EmbeddedDatabase;
import dev.neo4jsip.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** The answers to the questions that the benchmarks of totals ask. Nothing here is timed. */
class TotalsBenchmarksTest {
    @TempDir
    Path folder;

    @Test
    @EnabledIfSystemProperty(named = "sip.bank", matches = ".*", disabledReason = "making the graph takes minutes")
    @Timeout(value = 10, unit = TimeUnit.MINUTES)
    void theBankHasTheAnswersOfItsTunedCypher() throws IOException {
        try (EmbeddedDatabase database = EmbeddedDatabase.open(folder, EmbeddedDatabase.NO_BOLT)) {
            BankBenchmark.store(database, 0);
            for (BankBenchmark.Question question : BankBenchmark.questions()) {
                assertThat(database.query(question.query(), Map.of("threads", 2))
                                .rows())
                        .as(question.name())
                        .containsExactly(List.of(question.count()));
            }
        }
    }

    @Test
    void lsqbAgreesWithMatchOnGeneratedData() {
        Run run = sip("bench", "lsqb", "--scale", 0.001, "--rounds", 1, "--warm-up", 0, "--out", folder);
        assertThat(run.exitCode()).as(run.err()).isZero();
        assertThat(folder.resolve("lsqb.md")).content().contains("q9", "MATCH, ms");
    }

    /** {@code -Dsip.lsqb=DIR} names a checkout of the benchmark's repository. */
    @Test
    void lsqbGivesThePublishedCountsOfItsExample() throws IOException {
        Path checkout = Path.of(System.getProperty("sip.lsqb", "none"));
        assumeTrue(Files.isDirectory(checkout), "-Dsip.lsqb names no folder");
        List<String> published = Files.readAllLines(checkout.resolve("expected-output/expected-output.csv")).stream()
                .filter(line -> line.contains("\texample\t"))
                .map(line -> line.substring(line.lastIndexOf('\t') + 1))
                .toList();
        try (EmbeddedDatabase database =
                LsqbFiles.load(checkout.resolve("data/social-network-sfexample-projected-fk"), folder)) {
            assertThat(LsqbQuery.ALL)
                    .map(query ->
                            String.valueOf(database.query(TotalsBenchmark.call(query.cypher()), Map.of("threads", 1))
                                    .rows()
                                    .get(0)
                                    .get(0)))
                    .isEqualTo(published);
        }
    }

    @Test
    void aDamagedDataSetIsRefusedWithItsLine() throws IOException {
        new SocialNetwork(folder, 0.001, 0).write();
        Files.writeString(folder.resolve("Person_knows_Person.csv"), ":START_ID|:END_ID\n0|1\n0|99\n");
        assertThatThrownBy(() -> LsqbFiles.load(folder, folder.resolve("neo4j")))
                .hasMessageContainingAll("Person_knows_Person.csv, line 3", "Person.csv has no id 99");
    }
}

package dev.neo4jsip.cli;

import static dev.neo4jsip.testing.Commands.sip;
import static org.assertj.core.api.Assertions.assertThat;

import dev.neo4jsip.testing.CuttingProxy;
import dev.neo4jsip.testing.CuttingProxy.Fate;
import dev.neo4jsip.testing.Neo4jTest;
import dev.neo4jsip.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** An import of one batch commits three times: its marker, the batch, and the marker's removal. */
class CutImportTest extends Neo4jTest {
    private Path file;
    private List<List<Object>> expected;
    private List<Integer> messages;
    private int[] commits;

    @BeforeEach
    void importUncut(@TempDir Path folder) throws IOException {
        file = Files.writeString(folder.resolve("two.geu"), "#a\n2\nC\nO\n1\n0 1 X\n#b\n2\nN\nC\n1\n1 0 Y\n");
        try (CuttingProxy proxy = new CuttingProxy(DATABASE.boltUri(), -1, Fate.LOST, false)) {
            assertThat(sip("import", file, "--uri", proxy.uri()).exitCode()).isZero();
            messages = List.copyOf(proxy.messages());
        }
        commits = IntStream.range(0, messages.size())
                .filter(step -> messages.get(step) == CuttingProxy.COMMIT)
                .toArray();
        expected = contents();
        assertThat(commits).hasSize(3);
        assertThat(expected).hasSize(4);
    }

    @Test
    void aCutAtAnyStepIsRetried() throws IOException {
        for (int step = 0; step <= commits[2]; step++) {
            // Of the statements in a transaction, which all fail alike, the first stands for the rest.
            boolean isStatement = messages.get(step) == CuttingProxy.RUN || messages.get(step) == CuttingProxy.PULL;
            if (!isStatement || messages.get(step - 1) == CuttingProxy.BEGIN) {
                assertImports(step, Fate.LOST);
            }
        }
    }

    @Test
    void aCommitWithoutAnAnswerIsNotRepeated() throws IOException {
        for (int step : commits) {
            assertImports(step, Fate.DELIVERED);
            assertImports(step, Fate.LATE);
        }
    }

    @Test
    @Timeout(60)
    void aTransactionThatTheServerKeepsOpenDoesNotBlockTheRetry() throws IOException {
        assertImports(commits[1], Fate.UNNOTICED);
    }

    @Test
    void withoutRetriesItFindsOutWhatIsStored() throws IOException {
        assertThat(cut(commits[1], Fate.LOST, false, 0).err()).contains("Nothing was stored");
        assertThat(contents()).isEmpty();
        assertThat(cut(commits[1], Fate.DELIVERED, false, 0).err()).contains("Stored 2 of 2 graphs");
        assertARerunCompletesIt();
    }

    @Test
    void whenTheServerStaysAwayItSaysThatItCannotTellAndARerunIsSafe() throws IOException {
        for (Fate fate : List.of(Fate.LOST, Fate.DELIVERED, Fate.LATE)) {
            Run run = cut(commits[1], fate, true, 0);
            assertThat(run.exitCode()).isEqualTo(1);
            assertThat(run.err()).contains("Could not find out").doesNotContain("Nothing was stored", "\tat ");
            assertARerunCompletesIt();
        }
    }

    @Test
    void aFinishedImportCanBeMadeAgain() {
        assertThat(sip("import", file, "--uri", DATABASE.boltUri()).out()).contains("graph 2 to 3");
        assertThat(contents()).hasSize(8);
    }

    private void assertImports(int step, Fate fate) throws IOException {
        Run run = cut(step, fate, false, 2);
        assertThat(run.out()).as("step %d %s: %s", step, fate, run.err()).startsWith("Stored 2 graphs (graph 0 to 1)");
        assertThat(contents()).as("step %d %s", step, fate).isEqualTo(expected);
    }

    private void assertARerunCompletesIt() {
        assertThat(sip("import", file, "--uri", DATABASE.boltUri()).exitCode()).isZero();
        assertThat(contents()).isEqualTo(expected);
    }

    private Run cut(int step, Fate fate, boolean staysDown, int retries) throws IOException {
        DATABASE.query("MATCH (n) DETACH DELETE n");
        try (CuttingProxy proxy = new CuttingProxy(DATABASE.boltUri(), step, fate, staysDown)) {
            Run run = sip("import", file, "--uri", proxy.uri(), "--retries", retries);
            assertThat(proxy.hasCut()).isTrue();
            return run;
        }
    }

    private static List<List<Object>> contents() {
        return rows("MATCH (n) OPTIONAL MATCH (n)-[r]->(m) RETURN n, r, m ORDER BY n.graph, n.vertex");
    }
}

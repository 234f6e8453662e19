package dev.neo4jsip.bench;

import static dev.neo4jsip.testing.Commands.sip;
import static org.assertj.core.api.Assertions.assertThat;

import dev.neo4jsip.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The benchmarks on tiny inputs: that they run, report, and catch a wrong answer. Nothing here is timed. */
class BenchmarksTest {
    @TempDir
    Path folder;

    private void writeTinySet() throws IOException {
        Path data = Files.createDirectories(folder.resolve("collections"));
        Files.writeString(data.resolve("tiny.gfu.gz"), "#a\n2\nC\nO\n1\n0 1\n#b\n1\nC\n0\n");
        Files.writeString(data.resolve("tiny.queries.gfu"), "#jair-0\n2\nC\nO\n1\n0 1\n#other\n1\nC\n0\n");
        Files.writeString(data.resolve("tiny.expected.tsv"), "query\tcount\tgraphs\njair-0\t1\t0\nother\t1\t1\n");
    }

    @Test
    void collectionsReportsWrongAnswersOfItsOwnAndOfPeers() throws IOException {
        writeTinySet();
        Run run = sip(
                "bench",
                "collections",
                "--data",
                folder,
                "--sets",
                "tiny",
                "--out",
                folder,
                "--match",
                "--peer",
                "one=test -f \"$1\" -a -f \"$2\" && echo answer=1 && echo ms=1234");
        assertThat(run.exitCode()).isEqualTo(1);
        assertThat(run.err().lines().filter(line -> line.startsWith("WRONG")))
                .allMatch(line -> line.contains("other"))
                .anyMatch(line -> line.contains("did not give the expected graphs"))
                .anyMatch(line -> line.contains("one on tiny other: 1, not 2"));
        assertThat(folder.resolve("collections.md")).content().contains("1,234", "MATCH");
        assertThat(folder.resolve("collections.svg")).content().contains("<polyline");
    }

    @Test
    void liveReportsEveryRowWithAgreeingSides() throws IOException {
        writeTinySet();
        String sizes = "--set tiny --relationships 500 --calls 20 --writes 2 --rounds 1";
        Run run = sip(Stream.concat(
                        Stream.of("bench", "live", "--data", folder, "--out", folder), Stream.of(sizes.split(" ")))
                .toArray());
        assertThat(run.exitCode()).as(run.err()).isZero();
        for (LiveBenchmark.Measure measure : LiveBenchmark.Measure.values()) {
            assertThat(folder.resolve("live.md")).content().contains(measure.title);
        }
        assertThat(sip("bench", "live", "--rows", "nope", "--out", folder).err())
                .contains("--rows takes any of");
    }

    @Test
    void aPeerThatOverrunsOrSaysNothingHasNoAnswer() {
        assertThat(new Peer("slow", "sleep 60; echo answer=1").run(0.2, folder)).isEqualTo(new Timing(200, null));
        assertThat(new Peer("mute", "exit 1").run(30, folder).finished()).isFalse();
    }
}

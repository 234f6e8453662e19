package dev.neo4jsip.bench;

import static dev.neo4jsip.testing.Commands.sip;
import static org.assertj.core.api.Assertions.assertThat;

import dev.neo4jsip.testing.Run;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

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
    void aShortLoadTestFindsNoFault(@TempDir Path out) {
        Run run = sip("bench", "load", "--clients", 6, "--seconds", 4, "--out", out);
        assertThat(run.exitCode()).as(run.err()).isZero();
        assertThat(run.out()).contains("match, fresh", "write");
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
                "--cold",
                "--peer",
                "one=test -f \"$1\" -a -f \"$2\" && echo answer=1 && echo ms=1234");
        assertThat(run.exitCode()).isEqualTo(1);
        assertThat(run.err().lines().filter(line -> line.startsWith("WRONG")))
                .allMatch(line -> line.contains("other"))
                .anyMatch(line -> line.contains("did not give the expected graphs"))
                .anyMatch(line -> line.contains("in a new JVM"))
                .anyMatch(line -> line.contains("one on tiny other: 1, not 2"));
        assertThat(folder.resolve("collections.md")).content().contains("1,234", "MATCH", "New JVM, ms");
        assertThat(folder.resolve("collections.svg")).content().contains("<polyline");
    }

    /** A triangle with a tail, in which the table of whole counts is wrong. */
    private void writeTinyNetwork() throws IOException {
        Path data = Files.createDirectories(folder.resolve("large"));
        Files.writeString(
                data.resolve("paw.tve.gz"), "t 4 4\nv 0 0\nv 1 0\nv 2 0\nv 3 1\ne 0 1\ne 1 2\ne 0 2\ne 2 3\n");
        String edge = "t 2 1\nv 0 0\nv 1 0\ne 0 1\n";
        writeArchive(data.resolve("queries.tar.xz"), Map.of("paw/edge.tve", edge, "paw/hard-edge.tve", edge));
        Files.writeString(data.resolve("enumeration.tsv"), "graph\tquery\tmatches\npaw\tedge\t6\npaw\thard-edge\t6\n");
        Files.writeString(data.resolve("counts.tsv"), "graph\tquery\tmatches\npaw\tedge\t7\n");
        Files.writeString(
                data.resolve("motifs.tsv"),
                "graph\tmotif\tedges\tinduced\tcount\npaw\tpath\t0-1 1-2\tfalse\t5\npaw\tpath\t0-1 1-2\ttrue\t?\n");
    }

    @Test
    void networksChecksEveryTableAndComparesWithThePeersThatTakeATask() throws IOException {
        writeTinyNetwork();
        Run run = sip(
                "bench",
                "networks",
                "--data",
                folder,
                "--out",
                folder,
                "--warm-up",
                "0.05",
                "--two-threads",
                "--peer",
                "capper=[ $SIP_TASK$SIP_LIMIT = count100000 ] && echo answer=6 || echo answer=declined; echo ms=1234",
                "--peer",
                "miner=[ $SIP_UNIQUE$SIP_INDUCED = truetrue ] && echo answer=2 || echo answer=declined",
                "--best-of",
                "miner");
        assertThat(run.err().lines().filter(line -> line.startsWith("WRONG")))
                .containsExactly(
                        "WRONG: sip on counts paw edge: 6, not 7",
                        "WRONG: sip, 2 threads on counts paw edge: 6, not 7");
        assertThat(run.exitCode()).isEqualTo(1);
        assertThat(folder.resolve("networks.md"))
                .content()
                .containsPattern("capped +\\| capper +\\| 1 .* 1,234")
                .containsPattern("capped, hard +\\| capper +\\| 1 ")
                .containsPattern("motifs +\\| miner +\\| 1 ")
                .doesNotContainPattern("listing +\\| capper");
        assertThat(folder.resolve("networks.svg")).content().contains("<polyline");
        assertThat(sip("bench", "networks", "--data", folder, "--out", folder, "--queries", "nope")
                        .err())
                .contains("leave no query");
    }

    @Test
    void proofsReportsWhatTheCheckerSays() throws IOException {
        Path data = Files.createDirectories(folder.resolve("hard"));
        writeArchive(
                data.resolve("instances.tar.xz"),
                Map.of("instances/f/edge", "2\n1 1\n1 0\n", "instances/f/apart", "2\n0\n0\n"));
        Files.writeString(data.resolve("sample.tsv"), "name\tpattern\ttarget\texpected\nx\tf/edge\tf/apart\tunsat\n");
        assertThat(sip("bench", "proofs", "--data", folder, "--out", folder, "--checker", "true")
                        .exitCode())
                .isZero();
        assertThat(folder.resolve("proofs.md")).content().containsPattern("sip( +\\| 1){4}");
        assertThat(sip("bench", "proofs", "--data", folder, "--out", folder, "--checker", "false")
                        .err())
                .contains("WRONG: sip, checking on f x: rejected");
    }

    private static void writeArchive(Path file, Map<String, String> texts) throws IOException {
        try (TarArchiveOutputStream archive =
                new TarArchiveOutputStream(new XZOutputStream(Files.newOutputStream(file), new LZMA2Options(0)))) {
            for (Map.Entry<String, String> text : texts.entrySet()) {
                byte[] bytes = text.getValue().getBytes(StandardCharsets.UTF_8);
                TarArchiveEntry entry = new TarArchiveEntry(text.getKey());
                entry.setSize(bytes.length);
                archive.putArchiveEntry(entry);
                archive.write(bytes);
                archive.closeArchiveEntry();
            }
        }
    }

    @Test
    void liveReportsEveryRowWithAgreeingSides() throws IOException {
        writeTinySet();
        String sizes =
                "--set tiny --relationships 500 --calls 20 --writes 2 --rounds 1 --rows repeat,commit,fresh,first,count,match,cold,near,write";
        Run run = sip(Stream.concat(
                        Stream.of("bench", "live", "--data", folder, "--out", folder), Stream.of(sizes.split(" ")))
                .toArray());
        assertThat(run.exitCode()).as(run.err()).isZero();
        // The others need the bank, which takes long to make.
        for (LiveBenchmark.Measure measure : EnumSet.range(LiveBenchmark.Measure.REPEAT, LiveBenchmark.Measure.WRITE)) {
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

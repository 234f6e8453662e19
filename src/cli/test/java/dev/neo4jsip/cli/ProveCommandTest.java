package dev.neo4jsip.cli;

import static dev.neo4jsip.testing.Commands.sip;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.neo4jsip.testing.Run;
import dev.neo4jsip.testing.Shapes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProveCommandTest {
    @TempDir
    Path folder;

    private Path path;
    private Path paw;
    private Path results;
    private Path name;

    @BeforeEach
    void writeGraphs() throws IOException {
        path = Files.writeString(folder.resolve("path"), "3\n1 1\n2 0 2\n1 1\n");
        paw = Files.writeString(folder.resolve("paw.csv"), "source,target\nd,a\na,b\nb,c\nc,a\n");
        results = Files.createDirectory(folder.resolve("results"));
        name = results.resolve("x");
    }

    private Stream<String> proofLines() throws IOException {
        return Files.readAllLines(results.resolve("x.pbp")).stream();
    }

    @Test
    void eachQuestionGetsItsAnswerAndTwoFiles() throws IOException {
        assertThat(sip("solve", paw, path, "--prove", name).out()).contains("status: unsat", "proof: " + name + ".pbp");
        assertThat(proofLines()).last().asString().startsWith("c ");
        assertThat(sip("solve", path, paw, "--count", "--induced", "--prove", name)
                        .out())
                .contains("count: 4");
        assertThat(proofLines().filter(line -> line.startsWith("v "))).hasSize(4);
        assertThat(sip("solve", path, paw, "--mcs", "--prove", name).out())
                .contains("size: 3", "optimal: true", "names: [");
        assertThat(results.toFile().list()).containsExactlyInAnyOrder("x.opb", "x.pbp");
    }

    @Test
    void variablesAreNamedByPositionsInTheFiles() throws IOException {
        assertThat(sip("solve", "--pattern", "(x)--(y)--(z)--(w)--(y)", paw, "--prove", name)
                        .out())
                .contains("mapping: [0, 1, ");
        assertThat(proofLines()).last().asString().startsWith("v x0_0 x1_1 ");
        for (Run run : List.of(sip("solve", "--clique", paw), sip("solve", "--clique", paw, "--prove", name))) {
            assertThat(run.out()).contains("size: 3", "optimal: true", "vertices: [1, 2, 3]", "names: [a, b, c]");
        }
        assertThat(proofLines().filter(line -> line.startsWith("o ")).map(line -> Set.of(line.split(" ", -1))))
                .contains(Set.of("o", "~v0", "v1", "v2", "v3"));
    }

    @Test
    void aRefusalNamesItsCauseAndKeepsAnEarlierProof() throws IOException {
        sip("solve", paw, path, "--prove", name);
        for (String flag : List.of(
                "--unique", "--list", "--limit=2", "--threads=2", "--injectivity=none", "--connected", "--smarts")) {
            Run run = sip("solve", path, paw, "--prove", name, flag);
            assertThat(run.err()).contains("--prove", flag.split("=", -1)[0]);
            assertThat(run.exitCode()).isEqualTo(2);
        }
        assertThat(sip("solve", "--pattern", "()-[*1..2]-()", paw, "--prove", name)
                        .err())
                .contains("variable length");
        assertThat(sip("solve", path, "datasets/drugs.geu", "--prove", name).err())
                .contains("one graph");
        assertThat(sip("solve", "--clique", paw, "--count").err()).contains("--clique does not go with --count");
        assertThat(results.toFile().list()).containsExactlyInAnyOrder("x.opb", "x.pbp");
        assertThat(proofLines()).last().asString().startsWith("c ");
    }

    @Test
    void aTimeOutLeavesNothing() {
        sip("solve", paw, path, "--prove", name);
        assertThat(sip("solve", path, paw, "--prove", name, "--timeout", 0).out())
                .contains("status: unknown")
                .doesNotContain("proof");
        assertThat(results).isEmptyDirectory();
        assertThat(sip("solve", "--clique", paw, "--timeout", 0).out()).contains("status: unknown", "optimal: false");
    }

    @Test
    void aFullDiskLeavesNothing() throws IOException {
        Path full = Path.of("/dev/full");
        assumeTrue(Files.isWritable(full), "there is no " + full);
        for (String draft : List.of("x.opb.part", "x.pbp.part")) {
            Files.createSymbolicLink(results.resolve(draft), full);
            Run run = sip("solve", paw, path, "--prove", name);
            assertThat(run.err()).contains("x.pbp could not be written");
            assertThat(run.exitCode()).isEqualTo(1);
            assertThat(run.out()).isEmpty();
            assertThat(results).isEmptyDirectory();
        }
    }

    @Test
    void aSignalLeavesNothing() throws IOException, InterruptedException {
        Path target = Files.writeString(
                folder.resolve("dense.csv"),
                Shapes.random(60, 0.7, 1).edges().stream()
                        .map(edge -> edge.from() + "," + edge.to())
                        .collect(Collectors.joining("\n", "source,target\n", "\n")));
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "solve",
                        "--pattern",
                        "()" + "--()".repeat(11),
                        target.toString(),
                        "--count",
                        "--prove",
                        name.toString())
                .start();
        try {
            while (process.isAlive() && results.resolve("x.pbp.part").toFile().length() == 0) {
                Thread.sleep(10);
            }
            assertThat(process.isAlive()).isTrue();
            process.destroy();
            process.waitFor();
        } finally {
            process.destroyForcibly();
        }
        assertThat(results).isEmptyDirectory();
    }
}

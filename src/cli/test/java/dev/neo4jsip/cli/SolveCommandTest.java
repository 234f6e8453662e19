package dev.neo4jsip.cli;

import static dev.neo4jsip.testing.Commands.sip;
import static org.assertj.core.api.Assertions.assertThat;

import dev.neo4jsip.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SolveCommandTest {
    @TempDir
    Path folder;

    private Path path;
    private Path triangle;

    @BeforeEach
    void writeGraphs() throws IOException {
        path = Files.writeString(folder.resolve("path"), "3\n1 1\n2 0 2\n1 1\n");
        triangle = Files.writeString(folder.resolve("triangle"), "3\n2 1 2\n2 0 2\n2 0 1\n");
    }

    @Test
    void decidesAndCounts() {
        assertThat(sip("solve", path, path).out()).containsPattern("status: sat\\Rmapping: \\[(0, 1, 2|2, 1, 0)]");
        assertThat(sip("solve", path, triangle, "--induced").out()).startsWith("status: unsat");
        assertThat(sip("solve", path, triangle, "--count", "--json").out()).contains("\"count\":\"6\"");
        assertThat(sip("solve", path, triangle, "--count", "--timeout", 0).out())
                .startsWith("status: unknown");
    }

    @Test
    void aBatchPrintsALineForEachPairAndGoesOnAfterABadOne() throws IOException {
        Path batch = Files.writeString(
                folder.resolve("batch"), "name pattern target\na path triangle\nb path absent\nc triangle path\n");
        Run run = sip("solve", "--batch", batch);
        assertThat(run.out().lines().toList())
                .satisfiesExactly(
                        line -> assertThat(line)
                                .matches(
                                        "\\{\"name\":\"a\",\"status\":\"sat\",\"mapping\":\\[\\d,\\d,\\d],\"ms\":[\\d.]+}"),
                        line -> assertThat(line).contains("\"status\":\"unknown\"", "there is no such file"),
                        line -> assertThat(line).contains("\"name\":\"c\",\"status\":\"unsat\""));
        assertThat(run.exitCode()).isEqualTo(1);
    }

    @Test
    void parallelEdgesCountOnceOrEach() throws IOException {
        Path payments =
                Files.writeString(folder.resolve("payments.csv"), "sender,receiver,amount\na,b,1\na,b,2\nb,a,3\n");
        Function<String, String> solve = flags -> sip(Stream.concat(
                                Stream.of("solve", "--pattern", "(x)-[r]->(y)-->(z)", payments),
                                Stream.of(flags.split(" ")))
                        .toArray())
                .out();
        assertThat(solve.apply("--count")).contains("count: 0");
        assertThat(solve.apply("--count --injectivity relationships")).contains("count: 2");
        assertThat(solve.apply("--count --injectivity relationships --parallel each"))
                .contains("count: 4");
        assertThat(solve.apply("--list --json --injectivity relationships --parallel each"))
                .contains("\"edges\":[0,2]", "\"edges\":[1,2]", "\"edges\":[2,0]", "\"edges\":[2,1]");
        assertThat(solve.apply("--list --json --injectivity relationships --parallel all"))
                .contains("\"edges\":[[0,1],[2]]", "\"edges\":[[2],[0,1]]");
    }

    @Test
    void aListOrCountThatIsCutOffSaysSo() {
        Run all = sip("solve", path, triangle, "--list", "--limit", 6);
        assertThat(all.out().lines().filter(line -> line.startsWith("mapping")))
                .hasSize(6)
                .doesNotHaveDuplicates();
        assertThat(all.out()).contains("count: 6", "complete: true");
        Run some = sip("solve", path, triangle, "--limit", 2, "--json");
        assertThat(some.out().lines())
                .hasSize(3)
                .last()
                .asString()
                .contains("\"countAtLeast\":\"2\",\"complete\":false");
        assertThat(sip("solve", path, triangle, "--list", "--timeout", 0).out())
                .contains("status: unknown", "complete: false");
        assertThat(sip("solve", path, triangle, "--count", "--limit", 5).out())
                .contains("status: sat", "countAtLeast: 5");
        assertThat(sip("solve", path, triangle, "--count", "--limit", 6).out()).contains("count: 6");
        assertThat(sip("solve", path, triangle, "--count", "--unique").out()).contains("count: 3");
    }

    @Test
    void anUndirectedEdgeServesACypherPatternOnceFromEitherEnd() {
        assertThat(sip("solve", "--pattern", "(a)<--(b)-[r]->(c)", path, "--count", "--induced")
                        .out())
                .contains("count: 2");
        assertThat(sip("solve", "--pattern", "(a)-->(b)-->(a)", path).out()).contains("status: unsat");
        assertThat(sip("solve", "--pattern", "(a) WHERE COUNT { (a)-->() } = 2", path)
                        .out())
                .contains("names: [a -> 1]");
        assertThat(sip("solve", "--pattern", "(a)-[*1..2]-(b)", path, "--list", "--unique")
                        .out())
                .contains("count: 3");
    }

    @Test
    void aCypherPatternSeesPropertiesAndDirectionsAndNamesThePicture() throws IOException {
        Path salt = Files.writeString(folder.resolve("salt.smi"), "OC[O-]\n");
        Path picture = folder.resolve("match.svg");
        Run run = sip("solve", "--pattern", "(anion WHERE anion.charge<-0.5)--(:C)", salt, "--draw", picture);
        assertThat(run.out()).contains("mapping: [2, 1]");
        assertThat(run.err()).contains("as smiles: 1 graph, 3 vertices");
        assertThat(picture).content().contains("anion at 2");
        Path arc = Files.writeString(folder.resolve("arc.csv"), "x>y\n");
        assertThat(sip("solve", "--pattern", "(a)<--(b)", arc, "--list").out())
                .contains("[a -> y, b -> x]", "count: 1");
    }

    @Test
    void findsACommonSubgraph() {
        assertThat(sip("solve", path, triangle, "--mcs", "--connected", "--json")
                        .out())
                .contains("\"size\":2", "\"optimal\":true", "-1");
    }

    @Test
    void aSmilesStringIsAPatternAndTheMatchCanBeDrawn() {
        Path picture = folder.resolve("match.svg");
        Run run = sip("solve", "--smiles", "O=C1CCN1", "datasets/drugs.geu", "--json", "--draw", picture);
        assertThat(run.out().lines().filter(line -> line.contains("\"sat\"")))
                .hasSize(4)
                .allMatch(line -> line.matches(".*(cillin|cefalexin).*"));
        assertThat(picture)
                .content()
                .contains("<title>benzylpenicillin: 0 at ", "#FFC98A")
                .doesNotContain("NaN", "outerflow");
    }

    @Test
    void aFilesOwnVertexNamesAreShown() throws IOException {
        Path edge = Files.writeString(folder.resolve("edge.csv"), "x>y\n");
        Path named = Files.writeString(folder.resolve("named.csv"), "70>5\n");
        assertThat(sip("solve", edge, named).out()).contains("mapping: [1, 0]", "names: [x -> 70, y -> 5]");
    }

    @Test
    void aMistakeGetsOneMessageAndNoStackTrace() {
        Run run = sip("solve", path, triangle, "--algorithm", "vf2");
        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains("The algorithm must be one of").doesNotContain("\tat ");
        assertThat(sip("solve", "--help").out()).contains("--batch");
    }

    @Test
    void withoutSparkItsCommandSaysWhereToGetIt() {
        Run run = sip("spark", "search", "(a)", "file.gfu", "--master", "local");
        assertThat(run.exitCode()).isEqualTo(1);
        assertThat(run.err()).contains("mvn -Pspark package");
    }
}

package dev.neo4jsip.cli;

import static dev.neo4jsip.testing.Commands.sip;
import static org.assertj.core.api.Assertions.assertThat;

import dev.neo4jsip.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Document;

class MotifsCommandTest {
    @TempDir
    Path folder;

    private Path paw;

    @BeforeEach
    void writeGraph() throws IOException {
        paw = Files.writeString(folder.resolve("paw & co.csv"), "source,target\na,b\nb,c\nc,a\nc,d\n");
    }

    @Test
    void printsEveryShape() {
        assertThat(sip("motifs", paw, "--output-format", "csv").out().lines())
                .containsExactly(
                        "motif,count,complete",
                        "\"(a)--(b), (a)--(c)\",2,true",
                        "\"(a)--(b), (a)--(c), (b)--(c)\",1,true");
        Run directed = sip("motifs", paw, "--format", "directed-csv", "--directed", "--output-format", "csv");
        assertThat(directed.out().lines()).hasSize(14).contains("\"(a)-->(b), (b)-->(c), (c)-->(a)\",1,true");
    }

    @Test
    void eachGraphOfAFileHasItsRows() throws IOException {
        Path two = Files.writeString(folder.resolve("two.smi"), "CCC propane\nC1CC1 cyclopropane\n");
        assertThat(sip("motifs", two, "--output-format", "csv").out().lines())
                .hasSize(5)
                .contains("0,propane,\"(a)--(b), (a)--(c)\",1,true", "1,cyclopropane,\"(a)--(b), (a)--(c)\",0,true");
    }

    @ParameterizedTest
    @CsvSource({"3, 2", "4, 6", "5, 21"})
    void drawsEachShapeBesideItsFigures(int size, int shapes) throws Exception {
        Path picture = folder.resolve("shapes.svg");
        assertThat(sip("motifs", paw, "--size", size, "--samples", 3, "--draw", picture)
                        .out())
                .contains("zScore");
        Document drawn =
                DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(picture.toFile());
        assertThat(drawn.getElementsByTagName("circle").getLength()).isEqualTo(size * shapes);
        assertThat(drawn.getDocumentElement().getTextContent())
                .contains("paw & co.csv", size == 5 ? "count 0" : "count 1", "expected", "z undefined");
    }

    @Test
    void aTimeOutLeavesNoCountAndNoPicture() {
        Path picture = folder.resolve("shapes.svg");
        Run run = sip("motifs", paw, "--timeout", 0, "--draw", picture, "--output-format", "csv");
        assertThat(run.out().lines().skip(1)).hasSize(2).allMatch(line -> line.endsWith("\",,false"));
        assertThat(run.err()).contains("Time ran out");
        assertThat(picture).doesNotExist();
    }

    @Test
    void misuseNamesItsCause() {
        assertThat(sip("motifs", paw, "--size", 6).err()).contains("--size", "from 3 to 5");
        assertThat(sip("motifs", paw, "--directed").err()).contains("--format directed-csv");
        assertThat(sip("motifs", paw, "--draw", folder.resolve("absent/shapes.svg"))
                        .err())
                .contains("there is no folder");
    }
}

package dev.neo4jsip.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.neo4jsip.formats.graphs.GraphFile;
import dev.neo4jsip.testing.SampleFiles;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GraphFileTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            g     | #a/2/C/O/1/0 1/#a/1/N/0          | [a: [[C], [O]] [0-1], a: [[N]] []]
            g     | #a/2/C/O/1/0 1 DOUBLE            | [a: [[C], [O]] [0-1 DOUBLE]]
            g.gfd | #a/2/C/O/2/0 1/1 0               | [a: [[C], [O]] [0>1, 1>0]]
            g.ged | #a/2/C/O/1/1 0 T                 | [a: [[C], [O]] [1>0 T]]
            g     | 3/3 1 1 0/1 0/0                  | [g: [[], [], []] [0-1, 0-0]]
            g     | 2/A 1 1/B 1 0                    | [g: [[A], [B]] [0-1]]
            g.lad | 2/A 1 1 X/B 1 0 X                | [g: [[A], [B]] [0-1 X]]
            g     | c hi/p edge 3 1/n 2 7/e 3 1      | [g: [[], [7], []] [2-0]]
            g     | 10,30/30,20                      | [g: [[], [], []] [0-2, 2-1]]
            g.csv | sep=,/10.0,30/30.0,20            | [g: [[], [], []] [0-2, 2-1]]
            g     | 10 30/30 20                      | [g: [[], [], []] [0-2, 2-1]]
            g.csv | Our edges/Type;To;From/X;b;"a;1" | [g: [[], []] [0-1 X]]
            g.csv | Edges,,/left,right,weight/0,1,7  | [g: [[], []] [0-1]]
            g     | a,b/b>c,X/c,,Red/d,              | [g: [[], [], [Red], []] [0-1, 1>2 X]]
            g     | [H]OC=O acid                     | [acid: [[O], [C], [O]] [0-1 SINGLE, 1-2 DOUBLE]]
            g     | t 2 1/v 0 7 1/v 1 8 1/e 0 1      | [g: [[7], [8]] [0-1]]
            g     | t # x/v 10 A/v 30 B/e 30 10 L/t # -1 | [x: [[A], [B]] [1-0 L]]
            """)
    void aFileReadsTheSameHoweverItWasSaved(String name, String slashed, String expected) throws IOException {
        String text = slashed.replace('/', '\n') + "\n";
        List<byte[]> saved = List.of(
                text.getBytes(UTF_8),
                text.strip().getBytes(UTF_8),
                ("\uFEFF" + text).getBytes(UTF_8),
                text.getBytes(UTF_16),
                text.getBytes(UTF_16LE),
                text.replace("\n", "\r\n").getBytes(UTF_8),
                text.replace("\n", " \t\n\n").getBytes(UTF_8),
                ("# a comment\n" + text.replace("\n", "\n% another\n")).getBytes(UTF_8),
                gzip(text));
        for (byte[] bytes : saved) {
            assertThat(read(name, bytes)).isEqualTo(expected);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            g.gfu | #a/2/C/O/2/0 1      | g.gfu, line 6: the file ends here, before the last of the graph's edges
            g.gfu | #a/2/C/O/1/0 2      | line 6: a second vertex number is '2', but can be at most 1
            g.gfu | #a/two              | line 2: expected the vertex count but found 'two'
            g.gfu | #a/2000000000       | line 2: the vertex count is '2000000000', but can be at most
            g     | 3/1 1/2 0           | line 3: the line ends before a neighbour's number (read as lad; use --format
            g.lad | 1/0/0               | line 3: the file goes on after its 1 vertices
            g     | C,O/N,O             | this could be any of [smiles, csv]; say which with --format
            g     | p edge 2000000000 0 | line 1: the vertex count is '2000000000', but can be at most
            g.clq | p edge 3 3/e 1 2    | the file ends after 1 of its 3 edges
            g.csv | from,to/a,b/c       | line 3: this row lacks one end of its edge
            g.csv | a,/b,c              | line 1: this could be a title or a vertex
            g.csv | 1,2/#REF!,3         | line 2: '#REF!' is what a spreadsheet left of a vertex id
            g.csv | 1,2/3,1.2E+15       | line 2: '1.2E+15' is what a spreadsheet left of a vertex id
            g.csv | target,type/b,X     | line 1: this header names only one of the source and target columns
            g.smi | CCO/C1CC            | line 2: 'C1CC' is not valid SMILES
            g     | t 2 2/v 0 A/v 1 A/v 2 A | its header says 2 and 2
            g.lad | ""                  | the file holds no graph
            """)
    void aBadFileNamesTheLineAndTheCause(String name, String slashed, String message) {
        assertThatThrownBy(() -> read(name, slashed.replace('/', '\n').getBytes(UTF_8)))
                .isInstanceOf(FormatException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aMoleculeIsTheSameHoweverItIsWritten() throws IOException {
        assertThat(read("g", SampleFiles.SDF.replace("\n", "\r\n").getBytes(UTF_8)))
                .isEqualTo("[formaldehyde: [[C], [O]] [0-1 DOUBLE]]");
        assertThat(read("g.smi", "C1=CC=CC=C1 benzene".getBytes(UTF_8)))
                .isEqualTo(read("g.smi", "c1ccccc1 benzene".getBytes(UTF_8)))
                .contains("AROMATIC");
        assertThatThrownBy(() -> read("g.sdf", SampleFiles.SDF.substring(0, 200).getBytes(UTF_8)))
                .hasMessageContaining("cut short");
    }

    @Test
    void aCutGzipFileAndALegacyEncodingAreRefused() throws IOException {
        byte[] whole = gzip("#a\n1\nC\n0\n".repeat(50));
        assertThatThrownBy(() -> read("g.gfu.gz", Arrays.copyOf(whole, whole.length - 12)))
                .hasMessageContaining("cut short");
        assertThatThrownBy(() -> read("g.gfu", "#café\n1\nC\n0\n".getBytes(ISO_8859_1)))
                .hasMessageContaining("line 1: this is not UTF-8");
    }

    private String read(String name, byte[] bytes) throws IOException {
        return GraphFile.readAll(Files.write(folder.resolve(name), bytes), null).stream()
                .map(GraphFileTest::describe)
                .toList()
                .toString();
    }

    private static String describe(FileGraph graph) {
        List<String> edges = IntStream.range(0, graph.edgeCount())
                .mapToObj(e -> graph.from(e)
                        + (graph.style(e).directed() ? ">" : "-")
                        + graph.to(e)
                        + (graph.style(e).label() == null
                                ? ""
                                : " " + graph.style(e).label()))
                .toList();
        return graph.name() + ": "
                + IntStream.range(0, graph.vertexCount())
                        .mapToObj(graph::labels)
                        .toList() + " " + edges;
    }

    private static byte[] gzip(String text) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream zipped = new GZIPOutputStream(bytes)) {
            zipped.write(text.getBytes(UTF_8));
        }
        return bytes.toByteArray();
    }
}

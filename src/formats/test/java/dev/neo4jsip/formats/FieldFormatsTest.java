package dev.neo4jsip.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.neo4jsip.formats.graphs.GraphFile;
import dev.neo4jsip.testing.SampleFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The formats that other graph tools write. In the tables, a backtick is a line break. */
class FieldFormatsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a.graphml | true  | a[P, Q]{age=7} b{age=1} c{age=1} a>b:KNOWS{w=1.5} a>b:KNOWS{w=2.0} b-c
            a.gexf    | true  | Ann{ok=true} Bo{ok=false} 2{ok=false} Ann>Bo{weight=2.0} Bo-2:X
            a.gml     | true  | é&{n=[1, 2]} b 7 é&>b{weight=0.5} b>é&
            a.dot     | true  | a Bee{id=b} c d{k=007} e{k=007} a>Bee{weight=3} Bee>c{weight=2} c>d c>e
            a.mtx     | true  | 1 2 3 1>2{weight=0.5} 3>1{weight=2.0}
            a.net     | true  | a b{x=0.1, y=0.2} 3 4 a b>3{weight=2} 3-4:likes
            a.gr      | true  | 1 2 3 1>2{weight=9} 2>1{weight=4}
            a.graph   | true  | 1{weight=5} 2{weight=6} 3{weight=7} 1-2{weight=9}
            a.grf     | true  | 0[A] 1[B] 0>1:X
            a.lg      | true  | 0[A] 1[B] 0-1:X / 0[C]
            a.sif     | false | a b c d e a b-c:pp a b-d:pp
            a.adjlist | false | 1 2 3 10 1-10 1-2
            matrix.csv| true  | a b c a>b{weight=2} c>a{weight=1}
            """)
    void aSampleReadsTheSameHoweverItWasSaved(String name, boolean announced, String expected) throws IOException {
        String text = Objects.requireNonNull(SampleFiles.ALL.get(name));
        for (byte[] bytes : List.of(
                text.getBytes(UTF_8),
                text.strip().getBytes(UTF_8),
                ("\uFEFF\n" + text + "\n\n").getBytes(UTF_8),
                text.getBytes(UTF_16),
                text.getBytes(UTF_16LE),
                text.replace("\n", " \r\n").getBytes(UTF_8),
                text.replace('\n', '\r').getBytes(UTF_8))) {
            assertThat(read(name, bytes)).isEqualTo(expected);
        }
        String shouted = text.toUpperCase(Locale.ROOT).replace("&AMP;", "&amp;");
        assertThat(read(name.toUpperCase(Locale.ROOT), shouted.replace("\"LABEL", "\"label")))
                .isEqualToIgnoringCase(expected);
        if (announced) {
            assertThat(read("unnamed", text)).isEqualTo(expected);
        }
    }

    // The graph6, sparse6 and digraph6 rows are the examples of nauty's description of those formats.
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            g.g6    | DQc`A_                   | 0 1 2 3 4 0-2 1-3 0-4 3-4 / 0 1 0-1
            g.csv   | >>sparse6<<:Fa@x^        | 0 1 2 3 4 5 6 0-1 0-2 1-2 5-6
            g.d6    | &DI?AO?                  | 0 1 2 3 4 0>2 0>4 3>1 3>4
            g.csv   | %%MatrixMarket matrix array integer symmetric`2 2`0`3`1 | 1 2 2-1{weight=3} 2-2{weight=1}
            g       | %%MatrixMarket matrix coordinate pattern general`1 2 1`1 2 | r1 c1 c2 r1-c2
            g.graph | 4 1`3``1                 | 1 2 3 4 1-3
            g.graph | 1 0 110 2`4 5 6          | 1{size=4, weight=[5, 6]}
            g.graph | t 1 0`v 0 A              | 0[A]
            g.graph | 2`1 1`1 0                | 0 1 0-1
            g.net   | 1 2`2 3                  | 1 2 3 1-2 2-3
            g       | c PACE`p tw 3 1`1 3      | 1 2 3 1-3
            g       | *Vertices 2`*Matrix`0 1`0 0`*Edgeslist`2 1 2 | 1 2 1>2{weight=1} 2-1 2-2
            g.csv   | from,to,type`0,1,1`1,2,1`2,0,0 | 0 1 2 0-1:1 1-2:1 2-0:0
            g.txt   | x,y,pp`y,z,pp            | x y z x-y:pp y-z:pp
            g.txt   | a b`a 0 1`b 1 0          | a b a-b
            g       | 0 1`1 2                  | 0 1 2 0-1 1-2
            g       | graph { 0 [name=x] 0--1 } graph { a } | x{name=x} 1 x-1 / a
            g       | graph [ node [ id 1 label "C" ] node [ id 2 label "C" ] ] | 1{label=C} 2{label=C}
            """)
    void aVariantIsRead(String name, String text, String expected) throws IOException {
        assertThat(read(name, text.replace('`', '\n'))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            g       | 0 1 1`1 0 1`1 1 0        | [csv, adjacency-matrix]; say which with --format
            g.graph | 3 2`2`1 3`1              | line 4: vertex 3 lists 1 twice, or is not listed by it
            g.graph | 400000000 0              | line 1: the file ends after 0 of its 400000000 vertices
            g       | p edge 40000000 0        | line 1: the vertex count is 40000000, but at most
            g       | *Vertices 400000000      | line 1: the vertex count is 400000000, but at most
            g.s6    | :~~?O????                | line 1: the vertex count is 268435456, but at most
            g.g6    | ~~?O????                 | line 1: the edges of 268435456 vertices take
            g.grf   | 400000000`0 1            | line 2: the file ends here
            g       | %%MatrixMarket matrix coordinate real general`400000000 400000000 0 | line 2: the vertex count is
            g       | %%MatrixMarket matrix array real general`400000000 400000000`1 | line 3: the file ends here
            g.mtx   | 3 3 1`1 2 1              | line 1: expected a first line such as
            g       | graph {`a -> b }         | line 2: expected '--' in an undirected graph
            g       | graph [`edge [ source 1 target 2 ]`] | line 2: this edge has the end '1', but no vertex
            g       | <graphml>`<graph><hyperedge/></graph></graphml> | line 2: a hyperedge
            g       | <gexf>`<graph></gexf>    | line 2: this is not well-formed XML
            """)
    void aBadFileNamesTheLineAndTheCause(String name, String text, String message) {
        assertThatThrownBy(() -> read(name, text.replace('`', '\n')))
                .isInstanceOf(FormatException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            graph {          | {
            graph [          | a [
            <gexf><graph>    | <nodes>
            <graphml><graph> | <desc>
            """)
    void deepNestingIsRefused(String start, String level) {
        assertThatThrownBy(() -> read("g", start + level.repeat(50_000)))
                .isInstanceOf(FormatException.class)
                .hasMessageContaining("nested more than");
    }

    @Test
    void xmlLoadsNoOtherFile() throws IOException {
        Path text = Files.writeString(folder.resolve("other.txt"), "elsewhere");
        String body = "<graphml><graph><node id='a'><data key='k'>&e;</data></node></graph></graphml>";
        Path dtd = Files.writeString(folder.resolve("other.dtd"), "<!ENTITY e 'elsewhere'>");
        for (String doctype : List.of("[<!ENTITY e SYSTEM '" + text.toUri() + "'>]", "SYSTEM '" + dtd.toUri() + "'")) {
            assertThatThrownBy(() -> read("g", "<!DOCTYPE graphml " + doctype + ">" + body))
                    .isInstanceOf(FormatException.class)
                    .hasMessageContaining("entit")
                    .hasMessageNotContaining("elsewhere");
        }
    }

    @Test
    void xmlIsReadInTheEncodingThatItDeclares() throws IOException {
        String text = "<?xml version='1.0' encoding='ISO-8859-1'?><graphml><graph><node id='é'/></graph></graphml>";
        assertThat(read("g", text.getBytes(ISO_8859_1))).isEqualTo("é");
    }

    private String read(String name, String text) throws IOException {
        return read(name, text.getBytes(UTF_8));
    }

    private String read(String name, byte[] bytes) throws IOException {
        return GraphFile.readAll(Files.write(folder.resolve(name), bytes), null).stream()
                .map(FieldFormatsTest::describe)
                .collect(Collectors.joining(" / "));
    }

    private static String describe(FileGraph graph) {
        List<String> parts = new ArrayList<>();
        for (int v = 0; v < graph.vertexCount(); v++) {
            parts.add(graph.vertexName(v)
                    + (graph.labels(v).isEmpty() ? "" : graph.labels(v).toString())
                    + describe(graph.vertexProperties().of(v)));
        }
        for (int e = 0; e < graph.edgeCount(); e++) {
            parts.add(graph.vertexName(graph.from(e))
                    + (graph.style(e).directed() ? ">" : "-")
                    + graph.vertexName(graph.to(e))
                    + (graph.style(e).label() == null
                            ? ""
                            : ":" + graph.style(e).label())
                    + describe(graph.edgeProperties().of(e)));
        }
        return String.join(" ", parts);
    }

    private static String describe(Map<String, Object> properties) {
        return properties.isEmpty() ? "" : new TreeMap<>(properties).toString();
    }
}

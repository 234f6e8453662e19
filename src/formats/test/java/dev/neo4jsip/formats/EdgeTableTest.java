package dev.neo4jsip.formats;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.neo4jsip.formats.ReadOptions.DateOrder;
import dev.neo4jsip.formats.tables.CsvReader;
import dev.neo4jsip.formats.text.Lines;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In the tables here, {@code ~} ends a line. */
class EdgeTableTest {
    private static final ReadOptions NONE = ReadOptions.of(null);

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            tx,payer,payee~1,a,b~2,a,b~2,a,b                  | a>b{tx=1} a>b{tx=2}
            start_date,end_date,from_acct,to_acct~,,a,b       | a-b
            step,nameOrig,balanceOrig,nameDest,balanceDest~,a,,b, | a>b
            source,target,Weight~a,b,1~b,a,2.5                | a-b{weight=1.0} b-a{weight=2.5}
            ,0,1~0,a,b~1,b,c                                  | a-b b-c
            "V1" "V2"~"1" "a" "b"~"2" "b" "c"                 | a-b b-c
            node_1,node_2~ann,bo~bo,cy                        | ann-bo bo-cy
            v1,v2~v2,v3                                       | v1-v2 v2-v3
            a,node1,X~node1,node2                             | a-node1:X node1-node2
            v1,v2~v3,v4                                       | v1-v2 v3-v4
            a,b~c,d~d,e                                       | a-b c-d d-e
            Source,Target,Type,Label~a,b,Directed,X~b,c,Undirected, | a>b:X b-c
            `# Directed graph: g~# FromNodeId ToNodeId~1 2`   | 1>2
            % asym positive~1 2 3                             | 1>2{weight=3}
            % bip unweighted~1 1                              | left:1-right:1
            1 2 0.5 99~2 3 1 100                              | 1-2{weight=0.5, time=99} 2-3{weight=1.0, time=100}
            a b {'w': 1, 'c': 'x, y'}~b c {}                  | a-b{w=1, c=x, y} b-c
            My network of friends~ann bo~bo cy                | ann-bo bo-cy
            0,1,7~1,2,8~5,6,7~6,7,7                           | 0-1:7 1-2:8 5-6:7 6-7:7
            0,1,0.5~1,2,8                                     | 0-1{weight=0.5} 1-2{weight=8.0}
            ann,bo # friends~bo,Store #2                      | ann-bo bo-Store #2
            from,to,memo~a,b,Invoice # 12~b,c,"x~~# y"        | a-b{memo=Invoice # 12} b-c{memo=x~~# y}
            :START_ID(P),:END_ID(Q),:TYPE,n:int,s:string~1,1,T,07,5 | P:1>Q:1:T{n=7, s=5}
            _ID,_START,_END,_TYPE~1,,,~2,,,~,1,2,T            | 1>2:T
            from,to~a,e\u0301~\u00e9,b                        | a-\u00e9 \u00e9-b
            subject,predicate,object~a,near,b                 | a>b:near
            """)
    void aTableMeansWhatItSays(String text, String edges) throws IOException {
        assertThat(edges(read(text, NONE))).isEqualTo(edges);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            12               | -3        | Long          | 12
            007              | 8         | String        | 007
            99999999999999999999 | 1     | String        | 99999999999999999999
            1.234,50         | 3         | Double        | 1234.5
            1,234            | 0,5       | Double        | 1.234
            1,234            | 1,234,567 | Long          | 1234
            ($1,200.50)      | NA        | Double        | -1200.5
            TRUE             | no        | Boolean       | true
            01/02/2024       | 13/02/2024 | LocalDate    | 2024-02-01
            01/02/2024       | 02/13/2024 1:00 | LocalDateTime | 2024-01-02T00:00
            Mar 5, 2024 1:30 PM | 5-Mar-24 9:00 | LocalDateTime | 2024-03-05T13:30
            2024-03-05T10:00:00.5+01:00 | 2024-03-05 10:00 UTC | ZonedDateTime | 2024-03-05T10:00:00.500+01:00
            9:05             | 12:00 am  | LocalTime     | 09:05
            """)
    void aColumnHasOneType(String first, String second, String type, String value) throws IOException {
        Object read = Objects.requireNonNull(read("from;to;x~a;b;" + first + "~b;c;" + second, NONE)
                .edgeProperties()
                .get(0, "x"));
        assertThat(read.getClass().getSimpleName() + " " + read).isEqualTo(type + " " + value);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            mentor,mentee~ann,bo~bo,cy       | line 1: 'mentor,mentee' could be a header or an edge
            when,who,whom~1.5,a,b~2.5,b,c    | --source and --target
            ref,who,whom~t1,a,b~t2,b,c       | --header or --no-header
            5 3~0 1~1 2~2 0                  | use --header for counts
            0,1,1~1,0,1~1,1,0                | adjacency-matrix
            ,a,b~a,0,1~b,1,0                 | adjacency-matrix
            a,b,c~b,c~c,d                    | adjacency-list
            3,3~2,3~1,3~1,2                  | metis
            a,near,b~b,near,c                | --source 1 --type 2 --target 3
            from,to,x~a,b,"1,234"            | line 2: '1,234' in the column x could have a decimal mark
            from,to,x~a,b,01/02/2024         | --dates dmy
            from,to,x~a,b,1,5                | line 2: this row has 4 cells
            from,to,x:int~a,b,c              | is not of the type int
            from,to~a,"b~c,d                 | line 2: a quoted cell is not closed
            """)
    void whatIsInDoubtIsRefusedWithTheWayOut(String text, String message) {
        assertThatThrownBy(() -> read(text, ReadOptions.of(null)))
                .isInstanceOf(FormatException.class)
                .hasMessageContaining(message);
    }

    @Test
    void flagsSettleWhatIsInDoubt() throws IOException {
        assertThat(edges(read("mentor,mentee~ann,bo~bo,cy", options(true, null))))
                .isEqualTo("ann-bo bo-cy");
        assertThat(read("mentor,mentee~ann,bo~bo,cy", options(false, null)).edgeCount())
                .isEqualTo(3);
        assertThat(read("5 3~0 1~1 2~2 0", options(true, null)).vertexCount()).isEqualTo(5);
        assertThatThrownBy(() -> read("2000000000 1~0 1", options(true, null))).hasMessageContaining("too large");
        assertThat(edges(read(
                        "a,near,b~b,near,c",
                        new ReadOptions(null, null, null, "1", "3", "2", null, null, null, null, false))))
                .isEqualTo("a-b:near b-c:near");
        assertThat(edges(read(
                        "x;y;Who;Whom~1,234;01/02/2024;a;b",
                        new ReadOptions(null, null, null, "who", "whom", null, null, DateOrder.MDY, ',', null, false))))
                .isEqualTo("a-b{x=1.234, y=2024-01-02}");
    }

    @Test
    void nodesBringLabelsAndProperties() throws IOException {
        Path nodes = Files.writeString(folder.resolve("nodes.csv"), "age,id,:LABEL\n30,a,P;Q\n,alone,\n");
        List<FileGraph> graphs = List.of(
                read("from,to~a,b", options(null, nodes)),
                read("_id,_labels,age,_start,_end,_type~a,:P:Q,30,,,~alone,,,,,~b,,,,,~,,,a,b,T", NONE));
        for (FileGraph graph : graphs) {
            assertThat(graph.vertexCount()).isEqualTo(3);
            assertThat(graph.labels(0)).containsExactly("P", "Q");
            assertThat(graph.vertexProperties().get(0, "age")).isEqualTo(30L);
            assertThat(graph.to(0)).isEqualTo(2);
        }
    }

    @Test
    void aTableReadsTheSameHoweverItWasSaved() throws IOException {
        String text = "sender,receiver,amount,at\nZoë,bo,10.5,2024-03-05 10:00\nbo,cy,7,2024-03-06 11:00\n";
        List<String> saved = List.of(
                text,
                text.replace(',', ';').replace('.', ','),
                text.replace(',', '\t'),
                text.replace(',', '|'),
                text.replace(",", " , "),
                text.replaceAll("[^,\n]+", "\"$0\""),
                text.replace("sender,receiver", "SENDER,Receiver"),
                text.replace("\n", "\r\n"),
                text.replace("\n", "\r"),
                text.replace("\n", ",\n\n,,,\n"),
                "Payments, March 2024\n\n" + text,
                "Payments,,,\n" + text + text);
        for (String variant : saved) {
            for (byte[] bytes : List.of(variant.getBytes(UTF_8), variant.getBytes(UTF_16))) {
                assertThat(edges(read(bytes, NONE)))
                        .as(variant)
                        .isEqualTo("Zoë>bo{amount=10.5, at=2024-03-05T10:00} bo>cy{amount=7.0, at=2024-03-06T11:00}");
            }
        }
    }

    private static ReadOptions options(@Nullable Boolean header, @Nullable Path nodes) {
        return new ReadOptions(null, null, header, null, null, null, nodes, null, null, null, false);
    }

    private FileGraph read(String text, ReadOptions options) throws IOException {
        return read(text.replace('~', '\n').getBytes(UTF_8), options);
    }

    private FileGraph read(byte[] bytes, ReadOptions options) throws IOException {
        try (Lines lines = new Lines(Files.write(folder.resolve("g.csv"), bytes), options)) {
            return Objects.requireNonNull(new CsvReader(false).read(lines));
        }
    }

    private static String edges(FileGraph graph) {
        return IntStream.range(0, graph.edgeCount())
                .mapToObj(e -> graph.vertexName(graph.from(e))
                        + (graph.style(e).directed() ? ">" : "-")
                        + graph.vertexName(graph.to(e))
                        + (graph.style(e).label() == null
                                ? ""
                                : ":" + graph.style(e).label())
                        + (graph.edgeProperties().of(e).isEmpty()
                                ? ""
                                : graph.edgeProperties().of(e).toString()))
                .collect(Collectors.joining(" "))
                .replace('\n', '~');
    }
}

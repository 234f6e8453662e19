package dev.neo4jsip.testing;

import java.util.Map;

/** A small file of each format, by name. */
public final class SampleFiles {
    /** Formaldehyde, with one of its hydrogens written out. */
    public static final String SDF = """
            formaldehyde


              3  2  0  0  0  0  0  0  0  0999 V2000
                0.0000    0.0000    0.0000 C   0  0  0  0  0  0  0  0  0  0  0  0
                1.0000    0.0000    0.0000 O   0  0  0  0  0  0  0  0  0  0  0  0
                0.0000    1.0000    0.0000 H   0  0  0  0  0  0  0  0  0  0  0  0
              1  2  2  0  0  0  0
              1  3  1  0  0  0  0
            M  END
            $$$$
            """;

    public static final Map<String, String> ALL = Map.ofEntries(
            Map.entry("a.graphml", """
                    <graphml>
                    <key id="k" for="node" attr.name="age" attr.type="int"><default>1</default></key>
                    <key id="w" for="edge" attr.name="w" attr.type="double"/>
                    <graph edgedefault="directed">
                    <node id="a" labels=":P:Q"><data key="k">7</data></node>
                    <edge source="a" target="b" label="KNOWS"><data key="w">1.5</data></edge>
                    <edge source="a" target="b"><data key="label">KNOWS</data><data key="w">2</data></edge>
                    <node id="b"><graph><node id="c"/></graph></node>
                    <edge source="b" target="c" directed="false"/>
                    </graph></graphml>
                    """),
            Map.entry("a.gexf", """
                    <gexf><graph defaultedgetype="directed">
                    <attributes class="node"><attribute id="0" title="ok" type="boolean"><default>false</default></attribute></attributes>
                    <nodes><node id="0" label="Ann"><attvalues><attvalue for="0" value="true"/></attvalues><viz:size value="2"/></node>
                    <node id="1" label="Bo"/><node id="2"/></nodes>
                    <edges><edge source="0" target="1" weight="2"/><edge source="1" target="2" type="undirected" kind="X"/></edges>
                    </graph></gexf>
                    """),
            Map.entry("a.gml", """
                    Creator "me"
                    graph [
                      node [ id 1 label "&#233;&amp;" n 1 n 2 graphics [ x 1.0 ] ]
                      node [ id 2 label "b" ] # a comment
                      node [ id 7 ]
                      edge [ source 1 target 2 weight 0.5 ]
                      edge [ source 2 target 1 ]
                      directed 1
                    ]
                    """),
            Map.entry("a.dot", """
                    /* a comment */ strict digraph "g" {
                      rankdir=LR; a:p:n -> b -> c [weight=2] // another
                      a->b [weight=3]; b [label="B" + "ee"]
                      c -> subgraph s { node [k=007]; d "e" }
                    }
                    """),
            Map.entry("a.mtx", "%%MatrixMarket matrix coordinate real general\n% a comment\n3 3 2\n1 2 .5\n3 1 2\n"),
            Map.entry(
                    "a.net",
                    "*Network n\n*Vertices 3\n1 \"a b\" 0.1 0.2 box\n2 3\n3 4\n*Arcs\n1 2 2\n*Edges :1 \"likes\"\n2 3\n"),
            Map.entry("a.gr", "c roads\np sp 3 2\na 1 2 9\na 2 1 4\n"),
            Map.entry("a.graph", "% a comment\n3 1 011\n5 2 9\n6 1 9\n7\n"),
            Map.entry("a.grf", "2\n0 A\n1 B\n1\n0 1 X\n0\n"),
            Map.entry("a.lg", "# t 1\nv 0 A\nv 1 B\ne 0 1 X\n# t 2\nv 0 C\n"),
            Map.entry("a.sif", "a b\tpp\tc\td\ne\n"),
            Map.entry("a.adjlist", "# a comment\n1 10 2\n2 1\n3\n"),
            Map.entry("a.g6", ">>graph6<<DQc\n:Fa@x^\n&DI?AO?\n"),
            Map.entry("matrix.csv", ",a,b,c\na,0,2,0\nb,0,0,0\nc,1,0,0\n"),
            Map.entry("a.gfu", "#a\n3\nC\nO\nN\n2\n0 1\n1 2\n#b\n1\nC\n0\n"),
            Map.entry("a.ged", "#a\n2\nC\nO\n2\n0 1 X\n1 0 Y\n"),
            Map.entry("a.lad", "3\n1 1\n2 0 2\n1 1\n"),
            Map.entry("labelled.lad", "2\nA 1 1 X\nB 1 0 X\n"),
            Map.entry("a.clq", "c a comment\np edge 3 2\nn 1 7\ne 1 2\ne 2 3\n"),
            Map.entry("a.tve", "t # a\nv 0 C\nv 5 O\ne 0 5 2\nt # b\nv 0 N\n"),
            Map.entry("a.csv", "My edges\nsource;target;type\n\"a; b\";c;X\nc;d;Y\n"),
            Map.entry(
                    "payments.csv",
                    "payer;payee;sum;at;n:int[]\na;b;1.200,5;13/02/2024 9:00 PM;\"1;2\"\nb;c;NA;5 Mar 24;\n"),
            Map.entry("apoc.csv", "_id,_labels,name,_start,_end,_type\n0,:A:B,\"x\ny\",,,\n1,,z,,,\n,,,0,1,T\n"),
            Map.entry("nx.edgelist", "a b {'weight': 1.5, 'c': 'x'}\nb c {}\n"),
            Map.entry("konect.txt", "% bip positive\n1 2 1 1200\n2 2 0.5 1300\n"),
            Map.entry("glasgow.csv", "a,b\nb>c,X\nc,,Red\nd,\n"),
            Map.entry("a.smi", "CC(=O)Oc1ccccc1 first\nC1CC1[Na+] second\n"),
            Map.entry("a.sdf", SDF + SDF));

    private SampleFiles() {}
}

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

    public static final Map<String, String> ALL = Map.of(
            "a.gfu", "#a\n3\nC\nO\nN\n2\n0 1\n1 2\n#b\n1\nC\n0\n",
            "a.ged", "#a\n2\nC\nO\n2\n0 1 X\n1 0 Y\n",
            "a.lad", "3\n1 1\n2 0 2\n1 1\n",
            "labelled.lad", "2\nA 1 1 X\nB 1 0 X\n",
            "a.clq", "c a comment\np edge 3 2\nn 1 7\ne 1 2\ne 2 3\n",
            "a.tve", "t # a\nv 0 C\nv 5 O\ne 0 5 2\nt # b\nv 0 N\n",
            "a.csv", "My edges\nsource;target;type\n\"a; b\";c;X\nc;d;Y\n",
            "glasgow.csv", "a,b\nb>c,X\nc,,Red\nd,\n",
            "a.smi", "CC(=O)Oc1ccccc1 first\nC1CC1[Na+] second\n",
            "a.sdf", SDF + SDF);

    private SampleFiles() {}
}

package dev.neo4jsip.chem;

import static org.assertj.core.api.Assertions.assertThat;

import dev.neo4jsip.chem.molecule.Smiles;
import dev.neo4jsip.chem.query.Query;
import dev.neo4jsip.chem.search.MoleculeScan;
import dev.neo4jsip.chem.search.Occurrence;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.scan.Cursor;
import dev.neo4jsip.scan.Options;
import dev.neo4jsip.solver.Tuning;
import dev.neo4jsip.solver.propagators.AdaptiveSwitch;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openscience.cdk.exception.CDKException;
import org.openscience.cdk.interfaces.IAtomContainer;
import org.openscience.cdk.smarts.SmartsPattern;

/** Whole sets of mappings against CDK's own matcher, which tries every one. */
class RandomSmartsTest {
    private static final List<String> MOLECULES = List.of(
            "CC(=O)Oc1ccccc1C(=O)O",
            "Cn1cnc2c1c(=O)n(C)c(=O)n2C",
            "C1CC1C(N)C#N",
            "[O-][N+](=O)c1ccc2[nH]ccc2c1",
            "CC(C)(C)C.OCCN",
            "C1CC2CC1NC2=O",
            "C=CC=C1CCOC1.[Cl-].C[NH3+]",
            "C1CC12CCNC2",
            "[13CH3]S(=O)(=O)N",
            "C",
            "O=C1C=CC(=O)C=C1");
    private static final List<String> PRIMITIVES = List.of(
            "C", "C", "c", "#6", "#6", "#7", "N", "O", "a", "A", "H0", "H1", "H2", "h", "D1", "D2", "D3", "X3", "X4",
            "v4", "R", "R0", "R1", "R2", "r5", "r6", "x2", "x3", "+", "+0", "-", "13");
    private static final List<String> BONDS =
            List.of("", "", "", "~", "~", "~", "-", "=", ":", "@", "!@", "-,=", "!-", "-;!@", "=,:;@");

    private final Random random = new Random(7);

    @ParameterizedTest
    @ValueSource(doubles = {1, 1e-9})
    void mappingsAreThoseOfAnExhaustiveMatcher(double budgets) throws CDKException {
        MoleculeScan scan = new MoleculeScan(
                Chemistry.setOf(MOLECULES),
                new Options().tuning(new Tuning(budgets, AdaptiveSwitch.Thresholds.PAPER)),
                Guard.NONE);
        List<IAtomContainer> references = new ArrayList<>();
        for (String smiles : MOLECULES) {
            references.add(Smiles.parse(smiles).molecule());
        }
        int withMatches = 0;
        for (int round = 0; round < 700; round++) {
            String smarts = random.nextInt(8) > 0
                    ? graph(2)
                    : random.nextBoolean() ? graph(1) + "." + graph(1) : "(" + graph(1) + ").(" + graph(1) + ")";
            List<Occurrence> expected = new ArrayList<>();
            for (int molecule = 0; molecule < MOLECULES.size(); molecule++) {
                for (int[] atoms : SmartsPattern.create(smarts).matchAll(references.get(molecule))) {
                    expected.add(new Occurrence(molecule, new IntArrayList(atoms)));
                }
            }
            Query query = Query.read(smarts, Query.Syntax.SMARTS, false);
            assertThat(all(scan.occurrences(query, false)))
                    .as(smarts)
                    .hasSameSizeAs(expected)
                    .allMatch(Set.copyOf(expected)::contains)
                    .doesNotHaveDuplicates();
            assertThat(all(scan.occurrences(query, true)).stream()
                            .map(RandomSmartsTest::atomSet)
                            .sorted())
                    .as(smarts)
                    .isEqualTo(expected.stream()
                            .map(RandomSmartsTest::atomSet)
                            .distinct()
                            .sorted()
                            .toList());
            assertThat(all(scan.search(query)))
                    .as(smarts)
                    .isEqualTo(expected.stream()
                            .map(Occurrence::molecule)
                            .distinct()
                            .toList());
            withMatches += expected.isEmpty() ? 0 : 1;
        }
        assertThat(withMatches).isGreaterThan(200);
    }

    private static String atomSet(Occurrence occurrence) {
        return occurrence.molecule() + " " + new TreeSet<>(occurrence.atoms());
    }

    private static <T> List<T> all(Cursor<T> cursor) {
        try (cursor) {
            return cursor.stream().toList();
        }
    }

    /** A chain with branches, which is sometimes closed to a ring. */
    private String graph(int nesting) {
        int atoms = 1 + random.nextInt(2 + 2 * nesting);
        boolean isRing = atoms > 2 && random.nextInt(4) == 0;
        StringBuilder text = new StringBuilder(atom(nesting) + (isRing ? "~1" : ""));
        for (int i = 1; i < atoms; i++) {
            String step = pick(BONDS) + atom(nesting);
            text.append(!isRing && random.nextInt(4) == 0 ? "(" + step + ")" : step);
        }
        return text + (isRing ? "1" : "");
    }

    private String atom(int nesting) {
        if (random.nextInt(5) < 2) {
            return "*";
        }
        StringBuilder text = new StringBuilder("[" + primitive(nesting));
        while (random.nextInt(3) == 0) {
            text.append(pick(List.of(",", ",", ";", "&"))).append(primitive(nesting));
        }
        return text + "]";
    }

    private String primitive(int nesting) {
        return (random.nextInt(3) == 0 ? "!" : "")
                + (nesting > 0 && random.nextInt(4) == 0
                        ? "$(" + "[A,a]" + pick(BONDS) + graph(nesting - 1) + ")"
                        : pick(PRIMITIVES));
    }

    private String pick(List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}

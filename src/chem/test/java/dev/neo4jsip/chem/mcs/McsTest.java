package dev.neo4jsip.chem.mcs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.neo4jsip.chem.molecule.Molecule;
import dev.neo4jsip.chem.molecule.MoleculeReader;
import dev.neo4jsip.chem.query.Query;
import dev.neo4jsip.chem.search.MoleculeScan;
import dev.neo4jsip.chem.search.MoleculeSet;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.scan.Cursor;
import dev.neo4jsip.scan.Deadline;
import dev.neo4jsip.scan.Options;
import dev.neo4jsip.testing.PublicData;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class McsTest {
    private static final int ROUNDS = Integer.getInteger("sip.mcsRounds", 25);

    @ParameterizedTest
    @CsvSource({
        "C1CC1, CC(C)C, 2, 3",
        "CC1CC1, CC(C)(C)C, 3, 4",
        "C12C3C1C23, C1C2C1C2, 5, 4",
        "C12C3C1C23, C12C3C1C23, 6, 4",
        "NC1CC1, CC1CN1, 3, 4",
        "CNC, NCN, 1, 2",
        "c1ccccc1, C1CCCCC1, 0, 0",
        "C1=CC=CC=C1O, Cc1ccccc1, 6, 6",
        "C1CCCCC1, CCCCCC, 5, 6",
        "CCC.CCCC, CCCCCCCC, 3, 4",
        "[2H]C[O-], [3H]CO, 2, 3",
        "*CC#N, *CC#N, 3, 4",
        "C[Mo]$[Mo], [Mo]$[Mo], 1, 2",
        "N->[Pt], N[Pt], 1, 2",
        "C, C, 0, 0",
        "CC, [Na+], 0, 0"
    })
    void knownPairs(String a, String b, int bonds, int atoms) {
        for (CommonSubstructure found : List.of(compare(a, b), compare(b, a))) {
            assertThat(List.of(found.bonds(), found.atoms(), found.optimal())).containsExactly(bonds, atoms, true);
            requireInBoth(found, a, b);
        }
    }

    @Test
    void agreesWithExhaustiveSearchOnCages() {
        Random random = new Random(1);
        MoleculeReader reader = new MoleculeReader(Guard.NONE);
        for (int round = 0; round < ROUNDS; round++) {
            String query = cage(random, 6);
            List<String> others =
                    Stream.generate(() -> cage(random, 7)).limit(30).toList();
            List<CommonSubstructure> rows = each(query, others, 0, new Options());
            assertThat(rows).hasSameSizeAs(others);
            for (CommonSubstructure found : rows) {
                String other = others.get(found.molecule());
                Molecule a = reader.read(query);
                Molecule b = reader.read(other);
                int bonds = ExhaustiveMcs.mostBonds(a, b);
                assertThat(found.bonds()).as("%s and %s", query, other).isEqualTo(bonds);
                assertThat(found.similarity())
                        .isEqualTo((double) bonds
                                / Math.max(1, a.bonds().size() + b.bonds().size() - bonds));
                requireInBoth(found, query, other);
            }
        }
    }

    /** These take long enough for the twins among the molecule's bonds to be used, as those of the query always are. */
    @Test
    void largerCagesGiveTheSameEitherWayRound() {
        Random random = new Random(2);
        for (int round = 0; round < 2 * ROUNDS; round++) {
            String a = cage(random, 9) + "." + cage(random, 7) + ".CC1CC1";
            String b = cage(random, 9) + "." + cage(random, 7) + ".C1C2C1C2";
            CommonSubstructure found = compare(a, b);
            assertThat(found.bonds())
                    .as("%s and %s", a, b)
                    .isEqualTo(compare(b, a).bonds());
            requireInBoth(found, a, b);
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 0", "7, 1", "60, 3", "1000, 2"})
    void aRankingAcrossSetsIsTheSortedScan(int places, int minSize) {
        Random random = new Random(places);
        List<String> all = Stream.generate(() -> cage(random, 6)).limit(400).toList();
        List<MoleculeSet> sets = List.of(set(all.subList(0, 250)), set(all.subList(250, 400)));
        for (String query : List.of("CC1CC1N", "CCCC", "C12C3C1C23")) {
            McsRanking<Integer> ranking =
                    new McsRanking<>(McsQuery.read(query, Guard.NONE), places, minSize, new Options(), Guard.NONE);
            sets.forEach(set -> ranking.add(set, molecule -> molecule % 10 == 0 ? null : molecule));
            List<Long> expected = each(query, all, Math.max(1, minSize), new Options()).stream()
                    .filter(found -> found.molecule() % 10 != 0)
                    .sorted(Comparator.comparingDouble(found -> -found.similarity()))
                    .limit(places)
                    .map(found -> (long) found.molecule())
                    .toList();
            assertThat(ranking.entries())
                    .isNotEmpty()
                    .allMatch(entry -> entry.common().optimal())
                    .map(McsRanking.Entry::position)
                    .isEqualTo(expected);
        }
    }

    @Test
    void aPassedDeadlineShowsInEveryMoleculeThatMightMatter() {
        Options late = new Options().deadline(Deadline.after(Duration.ZERO));
        List<String> others = List.of("CCO", "NN", "OCC");
        assertThat(each("CCO", others, 1, late))
                .containsExactly(CommonSubstructure.none(0, false), CommonSubstructure.none(2, false));
        McsRanking<Integer> ranking = new McsRanking<>(McsQuery.read("CCO", Guard.NONE), 2, 1, late, Guard.NONE);
        ranking.add(set(others), molecule -> molecule);
        assertThat(ranking.entries()).map(McsRanking.Entry::common).containsExactly(CommonSubstructure.none(0, false));
    }

    @Test
    void memoryIsChargedAndGivenBack() {
        long[] heldAndPeak = new long[2];
        Guard counting = new Guard() {
            @Override
            public void check() {}

            @Override
            public void reserve(long bytes) {
                heldAndPeak[0] += bytes;
                heldAndPeak[1] = Math.max(heldAndPeak[0], heldAndPeak[1]);
            }
        };
        MoleculeSet star = set(List.of("[Fe]" + "(C)".repeat(200)));
        try (McsScan scan = new McsScan(McsQuery.read("C[Fe]C", Guard.NONE), star, 1, new Options(), counting)) {
            assertThat(scan.stream()).map(CommonSubstructure::bonds).containsExactly(2);
        }
        assertThat(heldAndPeak[0]).isZero();
        assertThat(heldAndPeak[1]).isGreaterThan(28L * 200 * 199 / 2);
    }

    @Test
    void agreesWithRdkitOnPublicPairs() throws IOException {
        assertThat(PublicData.table("chemistry/mcs.tsv")).isNotEmpty().allSatisfy(McsTest::requirePublishedSize);
    }

    private static void requirePublishedSize(Map<String, String> row) {
        String a = Objects.requireNonNull(row.get("smiles_a"));
        String b = Objects.requireNonNull(row.get("smiles_b"));
        CommonSubstructure found = compare(a, b);
        assertThat(found.bonds()).hasToString(row.get("exact_order_bonds"));
        requireInBoth(found, a, b);
    }

    private static void requireInBoth(CommonSubstructure found, String a, String b) {
        String smarts = found.smarts();
        assertThat(smarts == null).isEqualTo(found.bonds() == 0);
        if (smarts != null) {
            Query query = Query.read(smarts, Query.Syntax.SMARTS, false);
            int hydrogens = smarts.split("\\[#1]", -1).length - 1;
            assertThat(query.bonds()).hasSize(found.bonds() - hydrogens);
            assertThat(query.atoms()).hasSize(found.atoms() - hydrogens);
            try (Cursor<Integer> hits = new MoleculeScan(set(List.of(a, b)), new Options(), Guard.NONE).search(query)) {
                assertThat(hits.stream()).as("%s in %s and %s", smarts, a, b).containsExactly(0, 1);
            }
        }
    }

    private static CommonSubstructure compare(String query, String other) {
        return each(query, List.of(other), 0, new Options()).get(0);
    }

    private static List<CommonSubstructure> each(String query, List<String> others, int minSize, Options options) {
        try (McsScan scan = new McsScan(McsQuery.read(query, Guard.NONE), set(others), minSize, options, Guard.NONE)) {
            return scan.stream().toList();
        }
    }

    private static MoleculeSet set(List<String> smiles) {
        return MoleculeSet.read(smiles, new Options(), Guard.NONE);
    }

    /** A random dense graph, with each bond written as a ring closure. */
    private static String cage(Random random, int mostAtoms) {
        double otherShare = random.nextBoolean() ? 0 : 0.25;
        double density = 0.2 + 0.6 * random.nextDouble();
        List<StringBuilder> atoms = new ArrayList<>();
        IntStream.range(0, 3 + random.nextInt(mostAtoms - 2))
                .forEach(atom -> atoms.add(new StringBuilder(random.nextDouble() < otherShare ? "[N]" : "[C]")));
        int ring = 10;
        for (int a = 0; a < atoms.size(); a++) {
            for (int b = 0; b < a; b++) {
                if (random.nextDouble() < density * Math.min(1, 6.0 / atoms.size())) {
                    String closure = (random.nextDouble() < otherShare / 2 ? "=%" : "%") + ring++;
                    atoms.get(a).append(closure);
                    atoms.get(b).append(closure);
                }
            }
        }
        return String.join(".", atoms);
    }
}

package dev.neo4jsip.spark;

import static dev.neo4jsip.spark.LocalSpark.failureOf;
import static dev.neo4jsip.spark.LocalSpark.lines;
import static dev.neo4jsip.spark.LocalSpark.row;
import static dev.neo4jsip.spark.LocalSpark.table;
import static org.assertj.core.api.Assertions.assertThat;

import dev.neo4jsip.chem.query.Query;
import dev.neo4jsip.chem.search.MoleculeScan;
import dev.neo4jsip.chem.search.MoleculeSet;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.scan.Cursor;
import dev.neo4jsip.scan.Options;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;

class SmilesTableTest {
    private static final List<String> PIECES =
            List.of("C", "N", "O", "C(=O)", "c1ccc(cc1)", "C1=CC=C(C=C1)", "[C@H](F)", "[C@@H](F)", "S(=O)(=O)");
    private static final Map<String, ?> SKIPPING = Map.of("skipInvalid", true);

    @Test
    void aSearchFindsWhatOneScanOfAllMoleculesFinds() {
        Random random = new Random(1);
        List<String> smiles = IntStream.range(0, 300)
                .mapToObj(i ->
                        random.ints(4, 0, PIECES.size()).mapToObj(PIECES::get).reduce("N", String::concat) + "C")
                .toList();
        SmilesTable molecules = SmilesTable.of(numbered(smiles), "smiles");
        MoleculeScan whole =
                new MoleculeScan(MoleculeSet.read(smiles, new Options(), Guard.NONE), new Options(), Guard.NONE);
        for (String text : List.of("[N;!$(NC=O);!$(NS)]c", "N[C@H](F)C")) {
            for (boolean chirality : List.of(false, true)) {
                assertThat(lines(molecules.search(text, Map.of("chirality", chirality)), "id"))
                        .isNotEmpty()
                        .isEqualTo(hits(whole, Query.read(text, Query.Syntax.SMARTS, chirality)));
            }
        }
        assertThat(lines(molecules.search("C1=CC=CC=C1", Map.of("syntax", "smiles", "limit", 120)), "id"))
                .isEqualTo(hits(whole, Query.read("C1=CC=CC=C1", Query.Syntax.SMILES, false))
                        .subList(0, 120));
    }

    @Test
    void aPartitionMayHoldSeveralBatches() {
        // Blanks fill a batch, and cost nothing to parse.
        List<String> smiles = IntStream.range(0, 10)
                .mapToObj(i -> (i % 3 == 1 ? "C" : "N") + " ".repeat(500_000))
                .toList();
        assertThat(MoleculeSet.endOfSet(smiles, 0, MoleculeSet.USUAL_SIZE)).isEqualTo(3);
        assertThat(lines(SmilesTable.of(numbered(smiles).coalesce(1), "smiles").search("N"), "id"))
                .containsExactly("0", "2", "3", "5", "6", "8", "9");
    }

    @Test
    void aScreenNamesTheQueriesInEachRow() {
        Dataset<Row> found = few().screen(Map.of("ring", "[R]", "hydroxyl", "[OH]", "sulfur", "S"), SKIPPING);
        assertThat(lines(found, "id", "tags[0]", "array_join(names, '+')"))
                .containsExactly("1 a hydroxyl", "4 d hydroxyl+ring");
    }

    @Test
    void anUnreadableRowIsNamedUnlessItIsSkipped() {
        assertThat(failureOf(() -> few().search("O").count()))
                .contains("the row {id: 2, ", "'C1CC' is not valid SMILES", "skipInvalid");
        assertThat(lines(few().search("O", SKIPPING), "id")).containsExactly("1", "4");
        assertThat(lines(few().invalid(Map.of()), "id", "error"))
                .singleElement()
                .asString()
                .startsWith("2 'C1CC' is not valid SMILES");
    }

    @Test
    void aSearchThatIsCutOffFails() {
        assertThat(failureOf(() -> few().search("O", Map.of("timeoutMs", 0, "skipInvalid", true))))
                .contains("timed out");
        assertThat(failureOf(() -> few().search("O", Map.of("graphTimeoutMs", 0, "skipInvalid", true))
                        .count()))
                .contains("the row {id: ", "graphTimeoutMs");
    }

    @Test
    void mistakesAreReportedAtTheCall() {
        Dataset<Row> rows = table("id long, smiles string, error string");
        assertThat(failureOf(() -> SmilesTable.of(rows, "smile"))).contains("'smile'", "[id, smiles, error]");
        assertThat(failureOf(() -> SmilesTable.of(rows, "id"))).contains("bigint");
        assertThat(failureOf(() -> SmilesTable.of(rows, "smiles").invalid(Map.of())))
                .contains("column 'error'");
        assertThat(failureOf(() -> few().screen(Map.of("open", "[C"), Map.of())))
                .contains("The query 'open'");
        assertThat(failureOf(() -> few().search("C", Map.of("nodeLabels", "A"))))
                .contains("does not apply");
        assertThat(failureOf(() -> few().search("C", Map.of("syntax", "smart"))))
                .contains("'smarts'");
    }

    private static SmilesTable few() {
        return SmilesTable.of(
                table(
                        "id int, SMILES string, tags array<string>",
                        row(1, "CCO", new String[] {"a"}),
                        row(2, "C1CC", new String[] {"b"}),
                        row(3, null, new String[] {"c"}),
                        row(4, "c1ccccc1O", new String[] {"d"})),
                "smiles");
    }

    private static Dataset<Row> numbered(List<String> smiles) {
        return table(
                "id int, smiles string",
                IntStream.range(0, smiles.size())
                        .mapToObj(i -> row(i, smiles.get(i)))
                        .toArray(Row[]::new));
    }

    private static List<String> hits(MoleculeScan scan, Query query) {
        try (Cursor<Integer> found = scan.search(query)) {
            return found.stream().map(String::valueOf).toList();
        }
    }
}

package dev.neo4jsip.chem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.neo4jsip.neo4j.cache.HeapBudget;
import dev.neo4jsip.testing.Neo4jTest;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ChemProceduresTest extends Neo4jTest {
    // One atom too many, which a rooted search finds out only by trying every mapping.
    private static final String ENDLESS = "[$(" + "C.".repeat(30) + "[C,N].".repeat(31) + "[C,N,O].[C,N,O].[C,O])]";

    @AfterEach
    void restoreTheBudget() {
        System.clearProperty("sip.cache.maxBytes");
    }

    private static void store(Object... smiles) {
        DATABASE.query("UNWIND $all AS s CREATE (:Molecule {smiles: s})", Map.of("all", List.of(smiles)));
    }

    private static List<Object> search(String query, Map<String, Object> config) {
        return column(
                "CALL sip.chem.search($query, $config) YIELD node RETURN node.smiles",
                Map.of("query", query, "config", config));
    }

    @Test
    void scopeLimitsAndSyntaxApply() {
        store("CCO", "[H]OC1=CC=CC=C1", "CC");
        DATABASE.query("CREATE (:Other {smiles: 'O', structure: 'CO'})-[:R]->(:Molecule)");
        assertThat(search("O", Map.of())).containsExactlyInAnyOrder("CCO", "[H]OC1=CC=CC=C1", "O");
        assertThat(search("O", Map.of("nodeLabels", List.of("Other")))).containsExactly("O");
        assertThat(search("CO", Map.of("smilesProperty", "structure"))).containsExactly("O");
        assertThat(search("CO", Map.of("syntax", "smiles"))).hasSize(2);
        assertThat(search("O", Map.of("limit", 2))).hasSize(2);
        assertThat(column("CALL sip.chem.match('Oc') YIELD atoms RETURN atoms")).containsExactly(List.of(1L, 2L));
        assertThat(column("CALL sip.chem.match('c1ccccc1') YIELD atoms RETURN atoms"))
                .hasSize(1);
        assertThat(column("CALL sip.chem.match('c1ccccc1', {unique: false}) YIELD atoms RETURN atoms"))
                .hasSize(12);
        assertThat(column("CALL sip.chem.match('[#6]', {limitPerGraph: 1}) YIELD atoms RETURN atoms"))
                .hasSize(3);
        assertThat(
                        rows(
                                "CALL sip.chem.screen({ring: 'a', alcohol: '[#6][OH]'}) YIELD node, names RETURN node.smiles, names"))
                .containsExactlyInAnyOrder(
                        List.of("CCO", List.of("alcohol")), List.of("[H]OC1=CC=CC=C1", List.of("alcohol", "ring")));
        assertThatThrownBy(() -> rows("CALL sip.chem.screen({good: 'C', bad: 'C['})"))
                .hasMessageContainingAll("'bad'", "position 2");
        assertThatThrownBy(() -> search("C", Map.of("snapshot", "s")))
                .hasMessageContaining("does not apply to sip.chem.search");
    }

    @Test
    void aBadValueNamesItsNode() {
        store("CCO", "C(C", 7L, "c1cccc1", "C".repeat(20_001), cage(1200));
        List<List<Object>> invalid = rows("CALL sip.chem.invalid() YIELD node, error RETURN elementId(node), error");
        assertThat(invalid.stream().map(row -> (String) row.get(1)))
                .hasSize(5)
                .anyMatch(error -> error.contains("'C(C' is not valid SMILES"))
                .anyMatch(error -> error.contains("must be a string"))
                .anyMatch(error -> error.contains("20001 atoms"))
                .anyMatch(error -> error.contains("rings"));
        assertThatThrownBy(() -> search("O", Map.of()))
                .hasMessageContainingAll("node " + invalid.get(0).get(0), "skipInvalid");
        assertThat(search("C", Map.of("skipInvalid", true))).containsExactly("CCO");
    }

    /** A ladder of four-rings. */
    private static String cage(int rungs) {
        return "C(C1)" + "C(C12)C(C21)".repeat(rungs / 2) + "CC1";
    }

    @Test
    void theLargestMoleculesAreSearched() {
        store(
                "C".repeat(19_999) + "N",
                "C1" + "C".repeat(19_997) + "C1O",
                "C(".repeat(9000) + "S" + ")C".repeat(9000),
                cage(250) + "F");
        for (String element : List.of("N", "O", "S", "F")) {
            assertThat(search("CC" + element, Map.of()))
                    .singleElement()
                    .asString()
                    .contains(element);
        }
    }

    @Test
    void aSearchThatIsCutOffFails() {
        store("C".repeat(60) + "(N)(N)OS");
        assertThatThrownBy(() -> search(ENDLESS, Map.of("timeoutMs", 200))).hasMessageContaining("200 ms");
        assertThatThrownBy(() -> search(ENDLESS, Map.of("graphTimeoutMs", 50)))
                .hasMessageContainingAll("node ", "graphTimeoutMs");
    }

    @Test
    void callsSeeEachCommitAndTheirOwnWrites() {
        List<String> choices = List.of("CO", "CN", "OCCO", "c1ccccc1");
        Random random = new Random(3);
        // More than one segment, and one that outgrows its size.
        DATABASE.query(
                "UNWIND range(1, 17000) AS i CREATE (:Molecule {smiles: $choices[i % 4], i: i})",
                Map.of("choices", choices));
        for (int round = 0; round < 10; round++) {
            String change =
                    switch (round % 5) {
                        case 0 -> "MATCH (m:Molecule) WHERE m.i % 1000 = $pick SET m.smiles = $smiles";
                        case 1 -> "MATCH (m:Molecule) WHERE m.i % 1000 = $pick DELETE m";
                        case 2 -> "UNWIND range(1, 3) AS i CREATE (:Molecule {smiles: $smiles, i: -i})";
                        case 3 -> "MATCH (m:Molecule) WHERE m.i < 0 OR m.i > 16000 REMOVE m.smiles";
                        default -> "UNWIND range(1, 5000) AS i CREATE (:Molecule {smiles: $smiles, i: i})";
                    };
            DATABASE.query(change, Map.of("pick", random.nextInt(1000), "smiles", choices.get(random.nextInt(4))));
            assertThat(column("CALL sip.chem.search('O') YIELD node RETURN id(node)"))
                    .isEqualTo(column("MATCH (m) WHERE m.smiles CONTAINS 'O' RETURN id(m) ORDER BY id(m)"));
        }
        assertThat(
                        column(
                                "CREATE (:Molecule {smiles: 'P'}) WITH 1 AS one CALL sip.chem.search('P') YIELD node RETURN node.smiles"))
                .containsExactly("P");
    }

    @Test
    void parsedMoleculesCountAsTheCopysMemoryAndAreKeptOnlyIfTheyFit() {
        DATABASE.query("UNWIND range(1, 500) AS i CREATE (:Molecule {smiles: 'CC(=O)Oc1ccccc1C(=O)O'})");
        assertThat(search("O", Map.of())).hasSize(500);
        long bytes =
                (Long) column("CALL sip.cache.list() YIELD bytes RETURN bytes").get(0);
        assertThat(bytes).isGreaterThan(500 * 500);
        assertThat(HeapBudget.SHARED.cached()).isGreaterThanOrEqualTo(bytes);
        rows("CALL sip.cache.clear()");
        assertThat(HeapBudget.SHARED.cached()).isLessThan(bytes / 2);
        System.setProperty("sip.cache.maxBytes", String.valueOf(bytes / 2));
        assertThat(search("O", Map.of())).hasSize(500);
        assertThat(HeapBudget.SHARED.cached()).isLessThanOrEqualTo(bytes / 2);
        assertThat(HeapBudget.SHARED.held()).isZero();
    }
}

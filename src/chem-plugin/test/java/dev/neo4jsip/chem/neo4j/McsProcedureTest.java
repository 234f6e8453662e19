package dev.neo4jsip.chem.neo4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.neo4jsip.testing.Neo4jTest;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class McsProcedureTest extends Neo4jTest {
    @BeforeEach
    void storeSome() {
        store(List.of("CC(C)C", "O", "CC1CC1", "C1CC1", "NC1CC1"));
    }

    @Test
    void eachMoleculeWithACommonBondHasARow() {
        assertThat(rows("CALL sip.chem.mcs('C1CC1') YIELD node, bonds, atoms, similarity, smarts, optimal"
                        + " RETURN node.smiles, bonds, atoms, similarity, size(smarts) > 0, optimal"))
                .containsExactlyInAnyOrder(
                        List.of("CC(C)C", 2L, 3L, 0.5, true, true),
                        List.of("CC1CC1", 3L, 3L, 0.75, true, true),
                        List.of("C1CC1", 3L, 3L, 1.0, true, true),
                        List.of("NC1CC1", 3L, 3L, 0.75, true, true));
    }

    @Test
    void theConfigChoosesRows() {
        assertThat(found("{topK: 1}")).containsExactly("C1CC1");
        assertThat(found("{topK: 9, concurrency: 2}"))
                .hasSize(4)
                .startsWith("C1CC1")
                .endsWith("CC(C)C");
        assertThat(found("{topK: 9, limit: 1}")).containsExactly("C1CC1");
        assertThat(found("{limit: 2}")).hasSize(2);
        assertThat(found("{minSize: 3}")).containsExactlyInAnyOrder("CC1CC1", "C1CC1", "NC1CC1");
        assertThat(found("{minSize: 0}")).hasSize(5);
    }

    @Test
    void whatCannotBeReadIsAnErrorUnlessSkipped() {
        store(List.of("C1CC"));
        assertThatThrownBy(() -> found("{topK: 1}")).hasMessageContaining("skipInvalid");
        assertThat(found("{skipInvalid: true, minSize: 0}")).hasSize(5);
        assertThatThrownBy(() -> rows("CALL sip.chem.mcs('C(')")).hasMessageContaining("'C(' is not valid SMILES");
        assertThatThrownBy(() -> rows("CALL sip.chem.mcs('')")).hasMessageContaining("from 1 to 1000 atoms");
        assertThatThrownBy(() -> rows("CALL sip.chem.mcs(null)")).hasMessageContaining("must be a string");
    }

    @Test
    void aMoleculeThatIsCutOffMakesARankingUnproven() {
        String ladder = "C1CC2CC3CC4CC5CC6CC7CC8CC9CC%10CC%11CCCCC%11CC%10CC9CC8CC7CC6CC5CC4CC3CC2CC1";
        store(List.of("C1CC1" + "C(C(C)C)C1CCC(C1)".repeat(7)));
        String call = "CALL sip.chem.mcs('" + ladder
                + "', {graphTimeoutMs: 50%s}) YIELD bonds, optimal RETURN optimal ORDER BY bonds";
        assertThat(column(call.replace("%s", ""))).startsWith(true).endsWith(false);
        assertThat(column(call.replace("%s", ", topK: 2"))).containsExactly(false, false);
    }

    @Test
    void runningOutOfTimeBeforeReadingNeverLooksLikeNoMatch() {
        DATABASE.query("UNWIND range(1, 3000) AS i CREATE ({smiles: '[' + i + 'CH3]c1ccc2ccccc2c1'})");
        for (String config : List.of("{timeoutMs: 1}", "{timeoutMs: 1, topK: 3}")) {
            assertThat(rows("CALL sip.chem.mcs('CC', " + config
                            + ") YIELD node, smarts, optimal RETURN node, smarts, optimal"))
                    .containsExactly(Arrays.asList(null, null, false));
        }
    }

    private static void store(List<String> smiles) {
        DATABASE.query("UNWIND $all AS smiles CREATE (:Molecule {smiles: smiles})", Map.of("all", smiles));
    }

    private static List<Object> found(String config) {
        return column("CALL sip.chem.mcs('C1CC1', " + config + ") YIELD node RETURN node.smiles");
    }
}

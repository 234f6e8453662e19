package dev.neo4jsip.cli;

import static dev.neo4jsip.testing.Commands.sip;
import static org.assertj.core.api.Assertions.assertThat;

import dev.neo4jsip.testing.Neo4jTest;
import dev.neo4jsip.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SmilesParametersTest extends Neo4jTest {
    private static final String SEARCH =
            "CALL sip.search($p, {graphProperty: 'graphName'}) YIELD graph RETURN graph ORDER BY graph";

    @TempDir
    Path folder;

    @Test
    void eachMoleculeIsComparedByWhatItHas() throws IOException {
        store("new.smi", "CO alcohol\nC[O-] anion\nC[N+](=O)[O-] nitro\n");
        assertThat(search("C[O-]").out().lines()).containsExactly("graph", "anion");
        assertThat(search("C[O-]").err()).doesNotContain("no charges");

        store("old.geu", "#old\n2\nC\nO\n1\n0 1 SINGLE\n#oldNitro\n3\nO\nN\nO\n2\n0 1 DOUBLE\n1 2 DOUBLE\n");
        assertThat(search("C[O-]").out().lines()).containsExactly("graph", "anion", "old");
        assertThat(search("C[O-]").err()).contains("no charges");
        assertThat(search("N(=O)=O").out().lines()).containsExactly("graph", "nitro", "oldNitro");

        DATABASE.query("MATCH (n) REMOVE n.charge");
        assertThat(search("C[O-]").out().lines()).containsExactly("graph", "alcohol", "anion", "old");
        assertThat(search("C[*-]").err()).contains("no charges");
    }

    private void store(String name, String text) throws IOException {
        Run run = sip("import", Files.writeString(folder.resolve(name), text), "--uri", DATABASE.boltUri());
        assertThat(run.exitCode()).as(run.err()).isZero();
    }

    private static Run search(String smiles) {
        Run run = sip("query", SEARCH, "--smiles", "p=" + smiles, "--uri", DATABASE.boltUri(), "--format", "csv");
        assertThat(run.exitCode()).as(run.err()).isZero();
        return run;
    }
}

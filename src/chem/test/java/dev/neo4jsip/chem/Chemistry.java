package dev.neo4jsip.chem;

import static org.assertj.core.api.Assertions.assertThat;

import dev.neo4jsip.chem.query.Query;
import dev.neo4jsip.chem.search.MoleculeScan;
import dev.neo4jsip.chem.search.MoleculeSet;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.scan.Cursor;
import dev.neo4jsip.scan.Options;
import java.util.List;

/** Searches through the Java side. */
final class Chemistry {
    private Chemistry() {}

    static MoleculeSet setOf(List<String> smiles) {
        MoleculeSet set = MoleculeSet.read(smiles, new Options(), Guard.NONE);
        assertThat(set.errors()).isEmpty();
        return set;
    }

    /** Those of some molecules that contain a query. */
    static List<String> containing(Query query, List<String> smiles) {
        try (Cursor<Integer> hits = new MoleculeScan(setOf(smiles), new Options(), Guard.NONE).search(query)) {
            return hits.stream().map(smiles::get).toList();
        }
    }
}

package dev.neo4jsip.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.neo4jsip.chem.query.Query;
import dev.neo4jsip.chem.search.MoleculeScan;
import dev.neo4jsip.chem.search.MoleculeSet;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.scan.Cursor;
import dev.neo4jsip.scan.Options;
import java.nio.file.Files;
import java.util.Locale;
import org.junit.jupiter.api.Test;

class PublicChemistryTest {
    @Test
    void hitsAreRdkitsButForTheKnownDifferences() {
        assumeTrue(Files.isDirectory(BenchmarkData.configured().folder()), "no benchmark data");
        ChemistryData data = new ChemistryData(BenchmarkData.configured());
        MoleculeSet set = MoleculeSet.read(data.smiles, new Options(), Guard.NONE);
        assertThat(set.errors()).isEmpty();
        MoleculeScan scan = new MoleculeScan(set, new Options(), Guard.NONE);
        assertThat(data.questions).hasSizeGreaterThan(400).allMatch(question -> {
            Query query = Query.read(
                    question.text(), Query.Syntax.valueOf(question.syntax().toUpperCase(Locale.ROOT)), false);
            try (Cursor<Integer> hits = scan.search(query)) {
                return data.agrees(question, hits.stream().map(data.ids::get).toList());
            }
        });
    }
}

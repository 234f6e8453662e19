package dev.neo4jsip.census;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.neo4jsip.bench.BenchmarkData;
import dev.neo4jsip.formats.graphs.GraphFile;
import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.GraphSetBuilder;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.scan.Cursor;
import dev.neo4jsip.scan.Options;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** What other programs count in HPRD. Skipped where the data is missing. */
class ProteinNetworkTest {
    private static GraphSet hprd() {
        BenchmarkData data = BenchmarkData.configured();
        assumeTrue(Files.isDirectory(data.folder()), "no benchmark data in " + data.folder());
        GraphSetBuilder builder = new GraphSetBuilder();
        GraphFile.forEach(data.file("large/hprd.tve.gz"), null, graph -> graph.addTo(builder, null, false));
        return builder.build();
    }

    @Test
    void theCensusIsIgraphs() {
        try (Cursor<MotifCount> counts = new MotifCensus(4, false, 0).of(hprd(), new Options(), Guard.NONE, () -> {})) {
            assertThat(counts.stream().map(found -> found.count().longValueExact()))
                    .containsExactly(26_464_794L, 31_081_744L, 189_918L, 2_871_447L, 169_150L, 11_081L);
        }
    }

    /** The digest is that of ORCA's output, which has a line of 73 numbers for each vertex. */
    @Test
    void theOrbitsAreOrcas() throws NoSuchAlgorithmException {
        GraphSet graphs = hprd();
        MessageDigest digest = MessageDigest.getInstance("SHA-256");
        try (Cursor<Orbits.OfVertex> rows = new Orbits(5).of(graphs, new Options(), Guard.NONE)) {
            rows.stream()
                    .sorted(Comparator.comparingLong(row -> graphs.vertexId(row.vertex())))
                    .map(row ->
                            row.counts().stream().map(BigInteger::toString).collect(Collectors.joining(" ", "", "\n")))
                    .forEach(line -> digest.update(line.getBytes(StandardCharsets.US_ASCII)));
        }
        assertThat(HexFormat.of().formatHex(digest.digest()))
                .isEqualTo("0ce0717196badad2af15e8c964eb383dca786ecce31702fed51f9f935dd075f1");
    }
}

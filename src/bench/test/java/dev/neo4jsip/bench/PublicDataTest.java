package dev.neo4jsip.bench;

import static dev.neo4jsip.testing.Commands.sip;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.neo4jsip.command.FileSolver;
import dev.neo4jsip.formats.FileGraph;
import dev.neo4jsip.formats.graphs.GraphFile;
import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.GraphSetBuilder;
import dev.neo4jsip.pattern.Injectivity;
import dev.neo4jsip.scan.Options;
import dev.neo4jsip.scan.Scan;
import dev.neo4jsip.solver.Algorithm;
import dev.neo4jsip.solver.common.CommonAlgorithm;
import dev.neo4jsip.testing.RandomCases;
import dev.neo4jsip.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Published answers on public data. Skipped where the data is missing. */
class PublicDataTest {
    private static final BenchmarkData DATA = BenchmarkData.configured();

    @TempDir
    static Path unpacked;

    @BeforeEach
    void requireTheData() {
        assumeTrue(Files.isDirectory(DATA.folder()), "no benchmark data in " + DATA.folder());
    }

    @ParameterizedTest
    @ValueSource(strings = {"aids", "pdbs", "pcm", "ppi"})
    void everyCollectionQueryFindsItsGraphs(String name) {
        QuerySet set = QuerySet.read(DATA, name);
        GraphSetBuilder builder = new GraphSetBuilder();
        GraphFile.forEach(set.graphs(), null, graph -> graph.addTo(builder, null, false));
        GraphSet graphs = builder.build();
        assertThat(set.queries()).hasSizeGreaterThan(28);
        for (QuerySet.Query query : set.queries()) {
            if (query.expected() != null) {
                assertThat(new Scan(graphs, query.pattern().toPattern(), new Options())
                                .search().stream().map(hit -> (long) hit.graph()))
                        .as(query.pattern().name())
                        .isEqualTo(query.expected());
            }
        }
    }

    @Test
    void everyHprdCountIsExact() throws IOException {
        Archives.unpack(DATA.file("single/hprd.tar.xz"), unpacked);
        GraphSetBuilder builder = new GraphSetBuilder();
        GraphFile.readOne(unpacked.resolve("data_graph/HPRD.graph"), null).addTo(builder, null, false);
        GraphSet hprd = builder.build();
        List<String> expected = Files.readAllLines(unpacked.resolve("expected_output.res"));
        assertThat(expected).hasSize(200);
        for (String line : expected) {
            String[] nameAndCount = line.strip().split(":", -1);
            FileGraph query = GraphFile.readOne(unpacked.resolve("query_graph/" + nameAndCount[0] + ".graph"), null);
            for (Algorithm algorithm : RandomCases.algorithmsFor(false, Injectivity.INJECTIVE)) {
                Scan scan = new Scan(hprd, query.toPattern(), new Options().algorithm(algorithm));
                assertThat(scan.count().matches()).as("%s, %s", line, algorithm).isEqualTo(nameAndCount[1]);
            }
        }
    }

    @Test
    void theEasyTierOfTheHardSampleIsDecidedRightly() {
        List<String> easy = DATA.table("hard/sample.tsv").stream()
                .filter(row -> row.get("tier").equals("easy"))
                .map(row -> row.get("name"))
                .toList();
        assertThat(easy).hasSize(48);
        checkAll(instances("sample.tsv").stream()
                .filter(instance -> easy.contains(instance.name()))
                .toList());
    }

    @Test
    void aStreamOfUpdatesGivesItsCountsAndChecksum() {
        Run run = sip("bench", "streams", "--data", DATA.folder(), "--out", unpacked, "--rows", "yeast/dense_8_1");
        assertThat(run.exitCode()).as(run.err()).isZero();
        assertThat(run.out()).contains("125220");
    }

    @Test
    void everyVariantIsReproduced() {
        assertThat(instances("variants.tsv")).hasSize(129);
        checkAll(instances("variants.tsv"));
    }

    @Test
    void everyCommonSubgraphHasItsSizeWhicheverGraphIsThePattern() {
        instances("mcs.tsv");
        List<Map<String, String>> rows = DATA.table("hard/mcs.tsv");
        assertThat(rows).hasSize(31);
        for (Map<String, String> row : rows) {
            FileGraph a = GraphFile.readOne(unpacked.resolve("instances").resolve(row.get("pattern")), null);
            FileGraph b = GraphFile.readOne(unpacked.resolve("instances").resolve(row.get("target")), null);
            boolean isQuick = Double.parseDouble(row.get("mcsplit_rl_s")) < 0.01;
            for (FileSolver solver :
                    isQuick ? List.of(new FileSolver(a, b), new FileSolver(b, a)) : List.of(new FileSolver(a, b))) {
                assertThat(solver.commonSubgraph(
                                        new Options(), Boolean.parseBoolean(row.get("connected")), CommonAlgorithm.AUTO)
                                .values())
                        .as(row.get("name"))
                        .containsEntry("size", Integer.valueOf(row.get("size")));
            }
        }
    }

    private static void checkAll(List<HardInstance> instances) {
        for (HardInstance instance : instances) {
            assertThat(instance.solve(new Options(), 60).answer())
                    .as("%s", instance)
                    .isEqualTo(instance.expected());
        }
    }

    private static List<HardInstance> instances(String list) {
        if (!Files.exists(unpacked.resolve("instances"))) {
            Archives.unpack(DATA.file("hard/instances.tar.xz"), unpacked);
        }
        return HardInstance.read(DATA, list, unpacked);
    }
}

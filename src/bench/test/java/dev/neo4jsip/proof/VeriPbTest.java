package dev.neo4jsip.proof;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.neo4jsip.bench.Archives;
import dev.neo4jsip.bench.BenchmarkData;
import dev.neo4jsip.formats.FileGraph;
import dev.neo4jsip.formats.Format;
import dev.neo4jsip.formats.graphs.GraphFile;
import dev.neo4jsip.graph.GraphSetBuilder;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.proof.ProofCases.Mode;
import dev.neo4jsip.proof.ProofCases.Proved;
import dev.neo4jsip.scan.Options;
import dev.neo4jsip.solver.Goal;
import dev.neo4jsip.solver.search.ProofLog;
import dev.neo4jsip.testing.Run;
import dev.neo4jsip.testing.Subprocess;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The independent checker's word. Skipped unless {@code -Dsip.veripb} names its program. */
@Timeout(600)
class VeriPbTest {
    private static final String PROGRAM = System.getProperty("sip.veripb", "");
    private static final int SEEDS = Integer.getInteger("sip.proofs", 100);

    /** From hard/all.tsv. Each has no match, and its refutation needs decisions. */
    private static final List<String> HARD_PAIRS = List.of("""
            all-images-CVIU11-pattern34-target127 all-meshes-CVIU11-pattern3-target258 g10-g13 g10-g14 g10-g15
            g10-g22 g10-g33 g11-g14 g11-g22 g11-g25 g11-g26 g12-g51 g14-g23 g14-g26 g14-g46 g17-g19 g17-g26
            g17-g38 g17-g70 g18-g24 g18-g26 g18-g38 g22-g25 g22-g38 g24-g35 g3-g10 g3-g18 g36-g38 g4-g38 g5-g65
            g6-g12 g6-g22 g6-g41 g6-g7 g7-g27 g8-g22 g8-g33 g9-g13 g9-g14 g9-g15""".split("\\s+", -1));

    @TempDir
    Path folder;

    @BeforeEach
    void requireTheChecker() {
        assumeTrue(!PROGRAM.isEmpty(), "sip.veripb is not set");
    }

    private Run check(Proved proved) throws IOException, InterruptedException {
        Files.writeString(folder.resolve("x.opb"), proved.model());
        Files.writeString(folder.resolve("x.pbp"), proved.proof());
        return Subprocess.run(
                folder,
                Map.of(),
                PROGRAM,
                proved.isComplete() ? "--requireUnsat" : "--no-requireUnsat",
                "x.opb",
                "x.pbp");
    }

    @ParameterizedTest
    @EnumSource
    void acceptsSeededProofs(Mode mode) throws IOException, InterruptedException {
        for (int seed = 0; seed < SEEDS; seed++) {
            Run run = check(new ProofCases().prove(mode, seed));
            assertThat(run.out()).as("seed %d: %s", seed, run).contains("Verification succeeded");
        }
    }

    @Test
    void rejectsAnUnsoundPropagatorAndAnUnfinishedProof() throws IOException, InterruptedException {
        assertThat(check(ProofCases.unsound()).out()).contains("Verification failed");
        Proved whole = new ProofCases().prove(Mode.CLIQUE, 9);
        assertThat(check(new Proved(whole.model(), whole.proof() + "\nunfinished\n", 0, false))
                        .exitCode())
                .isNotZero();
    }

    @Test
    void acceptsRefutationsThatNeedSearch() throws IOException, InterruptedException {
        BenchmarkData data = BenchmarkData.configured();
        assumeTrue(Files.isDirectory(data.folder()), "no benchmark data in " + data.folder());
        Archives.unpack(data.file("hard/instances.tar.xz"), folder);
        List<Map<String, String>> rows = data.table("hard/all.tsv").stream()
                .filter(row -> HARD_PAIRS.contains(row.get("name")))
                .toList();
        assertThat(rows).hasSameSizeAs(HARD_PAIRS);
        for (Map<String, String> row : rows) {
            GraphSetBuilder target = new GraphSetBuilder();
            read(row.get("target")).addTo(target, null, false);
            StringWriter model = new StringWriter();
            StringWriter proof = new StringWriter();
            ProofCases watcher = new ProofCases();
            Prover.Matches found = new Prover(target.build(), 0, new Options(), Guard.NONE)
                    .match(
                            read(row.get("pattern")).toPattern(),
                            Goal.DECIDE,
                            model,
                            proof,
                            log -> watcher.counting(ProofLog.class, log));
            assertThat(found.count()).as("%s", row).isZero();
            assertThat(watcher.calls.get("decide")).as("%s", row).isGreaterThan(50);
            assertThat(check(new Proved(model.toString(), proof.toString(), 0, true))
                            .out())
                    .as("%s", row)
                    .contains("Verification succeeded");
        }
    }

    private FileGraph read(String file) {
        return GraphFile.readOne(folder.resolve("instances").resolve(file), Format.LAD);
    }
}

package dev.neo4jsip.bench;

import static dev.neo4jsip.testing.Commands.sip;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.neo4jsip.formats.FileGraph;
import dev.neo4jsip.graph.GraphSetBuilder;
import dev.neo4jsip.pattern.Injectivity;
import dev.neo4jsip.scan.Count;
import dev.neo4jsip.scan.Options;
import dev.neo4jsip.scan.Scan;
import dev.neo4jsip.solver.Algorithm;
import dev.neo4jsip.solver.diagnosis.Estimates;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class GeneratorsTest {
    @TempDir
    Path folder;

    private final RandomGraphs graphs = new RandomGraphs(1);

    @ParameterizedTest
    @ValueSource(ints = {0, 3, 14, 15, 29})
    void aRegularGraphIsRegular(int degree) {
        FileGraph graph = graphs.regular("g", 30, degree);
        int[] degrees = new int[30];
        for (int e = 0; e < graph.edgeCount(); e++) {
            degrees[graph.from(e)]++;
            degrees[graph.to(e)]++;
        }
        assertThat(degrees).containsOnly(degree);
    }

    /** The paper has 66 satisfiable instances in its thousand, and VF2 fails on 352. Effort is counted in search nodes. */
    @ParameterizedTest
    @EnumSource(names = {"AUTO", "PATHLAD_PLUS", "GLASGOW"})
    void theInstancesThatDefeatVf2AreTrivial(Algorithm algorithm) {
        int satisfiable = 0;
        for (int i = 0; i < 1000; i++) {
            Count count = decide(graphs.coreAndRim("p", 10, 0.1), graphs.coreAndRim("t", 50, 0.3), algorithm);
            assertThat(count.searchNodes()).isLessThan(5000);
            satisfiable += count.matches().intValue();
        }
        assertThat(satisfiable).isBetween(35, 100);
        Count figure10 = decide(graphs.cliquePlusOne("p", 20, "Red"), graphs.cliquePlusOne("t", 40, "Blue"), algorithm);
        assertThat(figure10.searchNodes()).isZero();
        assertThat(figure10.complete()).isTrue();
    }

    @Test
    void theSameSeedWritesTheSameFilesAndSolveReadsThem() {
        for (String name : List.of("a", "b")) {
            sip("generate", "labelled", "--count", 2, "--seed", 5, "--pattern-size", 4, "--out", folder.resolve(name));
        }
        assertThat(folder.resolve("a/labelled-1-target.gfu"))
                .hasSameTextualContentAs(folder.resolve("b/labelled-1-target.gfu"));
        assertThat(sip("solve", "--batch", folder.resolve("a/batch.txt")).out().lines())
                .hasSize(2)
                .allMatch(line -> line.contains("\"status\":\"sat\""));
        assertThat(sip("generate", "regular", "--pattern-size", 5, "--pattern-degree", 3, "--out", folder)
                        .err())
                .contains("No graph of 5 vertices has degree 3");
    }

    @Test
    void estimatesFollowThePapersEquations() {
        assertThat(Math.exp(Estimates.ofRandomGraphs(3, 1, 10, 0.5, 1, false).logSolutions()))
                .isCloseTo(720 / 8.0, within(1e-6));
        assertThat(Math.exp(
                        Estimates.ofRandomGraphs(3, 1 / 3.0, 10, 0.2, 1, true).logSolutions()))
                .isCloseTo(720 * 0.2 * 0.8 * 0.8, within(1e-6));
        assertThat(Math.exp(Estimates.ofRandomGraphs(4, 0, 10, 0.5, 2, false).logSolutions()))
                .isCloseTo(400, within(1e-6));
        assertThat(Estimates.ofRandomGraphs(3, 1, 10, 0.5, 1, true).constrainedness())
                .isCloseTo(1 - Math.log(90) / Math.log(720), within(1e-9));
    }

    @Test
    void thePhaseBenchmarkDrawsItsMaps() {
        assertThat(sip("bench", "phase", "--steps", 3, "--samples", 2, "--pattern-size", 5, "--out", folder)
                        .exitCode())
                .isZero();
        assertThat(folder.resolve("phase.svg")).content().contains("Predicted transition", "#08306b");
    }

    @Test
    void theVerifierRejectsWhatIsNoMatch() {
        FileGraph edgeless = graphs.erdosRenyi("e", 2, 0, 0);
        FileGraph edge = graphs.erdosRenyi("k", 2, 1, 0);
        assertThat(MappingVerifier.isValid(edgeless, edge, List.of(0, 1), false, Injectivity.INJECTIVE))
                .isTrue();
        assertThat(MappingVerifier.isValid(edgeless, edge, List.of(0, 1), true, Injectivity.INJECTIVE))
                .isFalse();
        assertThat(MappingVerifier.isValid(edgeless, edge, List.of(0, 0), false, Injectivity.INJECTIVE))
                .isFalse();
        assertThat(MappingVerifier.isValid(edgeless, edge, List.of(0, 0), false, Injectivity.LOCAL))
                .isTrue();
        assertThat(MappingVerifier.isValid(edge, edgeless, List.of(0, 1), false, Injectivity.NONE))
                .isFalse();
    }

    private static Count decide(FileGraph pattern, FileGraph target, Algorithm algorithm) {
        GraphSetBuilder builder = new GraphSetBuilder();
        target.addTo(builder, null, false);
        return new Scan(
                        builder.build(),
                        pattern.toPattern(),
                        new Options().algorithm(algorithm).limit(1))
                .count();
    }
}

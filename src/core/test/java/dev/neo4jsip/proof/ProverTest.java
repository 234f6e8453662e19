package dev.neo4jsip.proof;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.pattern.Injectivity;
import dev.neo4jsip.pattern.text.PatternText;
import dev.neo4jsip.proof.ProofCases.Mode;
import dev.neo4jsip.proof.ProofCases.Proved;
import dev.neo4jsip.proof.SmallChecker.Rejection;
import dev.neo4jsip.proof.SmallChecker.Verdict;
import dev.neo4jsip.scan.Options;
import dev.neo4jsip.testing.PlainGraph;
import dev.neo4jsip.testing.Shapes;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ProverTest {
    private static final int SEEDS = Integer.getInteger("sip.proofs", 80);

    private final StringWriter model = new StringWriter();
    private final StringWriter proof = new StringWriter();

    @Test
    void everyRuleOfMatchingIsJustified() {
        ProofCases cases = new ProofCases();
        for (int seed = 0; seed < SEEDS; seed++) {
            for (Mode mode : List.of(Mode.MULTIGRAPH, Mode.UNLABELLED)) {
                Proved proved = cases.prove(mode, seed);
                assertThat(SmallChecker.check(proved.model(), proved.proof()))
                        .as("%s %d", mode, seed)
                        .isEqualTo(new Verdict(proved.answer(), 0, proved.isComplete()));
            }
        }
        assertThat(cases.calls)
                .containsKeys(
                        "tooFewVertices",
                        "hallSet",
                        "crowdedNeighbours",
                        "lowDegrees",
                        "supplemental",
                        "fewPaths",
                        "restart");
    }

    @ParameterizedTest
    @EnumSource(names = {"CLIQUE", "COMMON_SUBGRAPH"})
    void optimaAreProved(Mode mode) {
        for (int seed = 0; seed < SEEDS; seed++) {
            Proved proved = new ProofCases().prove(mode, seed);
            assertThat(SmallChecker.check(proved.model(), proved.proof()))
                    .as("seed %d", seed)
                    .matches(verdict -> verdict.isComplete() && verdict.objective() == -proved.answer());
        }
    }

    @Test
    void anUnsoundPropagatorIsCaught() {
        Proved proved = ProofCases.unsound();
        assertThatThrownBy(() -> SmallChecker.check(proved.model(), proved.proof()))
                .isInstanceOf(Rejection.class);
    }

    @Test
    void aBoundNeedsItsColouring() {
        ProofCases.prover(Shapes.random(24, 0.7, 1), new Options()).clique(model, proof);
        String withoutColours = proof.toString().replaceAll("(?m)^(p \\d+) .*", "$1");
        assertThat(SmallChecker.check(model.toString(), proof.toString()).isComplete())
                .isTrue();
        assertThatThrownBy(() -> SmallChecker.check(model.toString(), withoutColours))
                .isInstanceOf(Rejection.class);
    }

    @Test
    void aProofThatIsCutOffIsRejected() {
        Guard impatient = () -> {
            if (proof.getBuffer().length() > 2000) {
                throw new CancellationException();
            }
        };
        Prover prover = new Prover(PlainGraph.toSet(List.of(PlainGraph.complete(14))), 0, new Options(), impatient);
        assertThatThrownBy(() -> prover.count(Shapes.path(9), model, proof)).isInstanceOf(CancellationException.class);
        assertThat(proof.toString()).endsWith("\nunfinished\n").doesNotContain("\nc ");
    }

    @Test
    void whatCannotBeProvedIsRefusedBeforeAnythingIsWritten() {
        Prover prover = ProofCases.prover(PlainGraph.unlabelled(6000), new Options().induced(true));
        Map.of(
                        "(a)-[*1..2]-(b)",
                        "variable length",
                        "(a)--(b) WHERE a.x < b.x",
                        "WHERE",
                        "(a)-[{x: 1}]-(b)",
                        "relationship's properties",
                        "(a)--(b)--(a)",
                        "parallel relationships",
                        "()" + ", ()".repeat(80),
                        "30,000,000 terms")
                .forEach((text, cause) -> assertThatThrownBy(() -> prover.decide(PatternText.parse(text), model, proof))
                        .hasMessageContaining(cause));
        assertThatThrownBy(() -> prover.clique(model, proof)).isInstanceOf(ModelTooLargeException.class);
        assertThatThrownBy(() -> prover.commonSubgraph(Shapes.path(2), model, proof))
                .isInstanceOf(ModelTooLargeException.class);
        assertThat(model.toString() + proof).isEmpty();
        Map.of(
                        "'unique'",
                        new Options().unique(true),
                        "'limit'",
                        new Options().limit(1),
                        "'injectivity'",
                        new Options().injectivity(Injectivity.NONE))
                .forEach(
                        (cause, options) -> assertThatThrownBy(() -> ProofCases.prover(PlainGraph.complete(2), options))
                                .hasMessageContaining(cause));
    }
}

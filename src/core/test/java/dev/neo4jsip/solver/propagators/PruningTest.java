package dev.neo4jsip.solver.propagators;

import static org.assertj.core.api.Assertions.assertThat;

import dev.neo4jsip.pattern.Injectivity;
import dev.neo4jsip.pattern.text.PatternText;
import dev.neo4jsip.scan.Count;
import dev.neo4jsip.scan.Options;
import dev.neo4jsip.scan.Scan;
import dev.neo4jsip.solver.Algorithm;
import dev.neo4jsip.solver.domains.CandidateFilter;
import dev.neo4jsip.solver.domains.Justifier;
import dev.neo4jsip.solver.model.Rules;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What each propagator must remove. A comparison of solutions cannot notice one that has stopped pruning. */
class PruningTest {
    private static final String TRIANGLE = "(a)--(b)--(c)--(a)";
    private static final String SQUARE = "(a)--(b)--(c)--(d)--(a)";
    private static final String HEXAGON = "0-1 1-2 2-3 3-4 4-5 5-0";

    @Test
    void forwardCheckingKeepsEdgesAndTakesTheValue() {
        Workbench bench = checkedForward(new Rules(false, Injectivity.INJECTIVE));
        assertThat(bench.domain("b")).containsExactly(1, 5);
        assertThat(bench.domain("c")).containsExactly(1, 2, 3, 4, 5);
        assertThat(bench.domain("d")).containsExactly(1, 2, 3, 4, 5);
    }

    @Test
    void forwardCheckingKeepsNonEdgesIfInduced() {
        assertThat(checkedForward(new Rules(true, Injectivity.INJECTIVE)).domain("c"))
                .containsExactly(2, 3, 4);
    }

    @Test
    void forwardCheckingTakesTheValueOnlyNearbyIfLocallyInjective() {
        Workbench bench = checkedForward(new Rules(false, Injectivity.LOCAL));
        assertThat(bench.domain("c")).doesNotContain(0);
        assertThat(bench.domain("d")).contains(0);
    }

    private static Workbench checkedForward(Rules rules) {
        Workbench bench = new Workbench("(a)--(b)--(c)--(d)", HEXAGON, rules);
        ForwardChecking checking =
                new ForwardChecking(bench.model, bench.graph, bench.rows, bench.domains, bench.assignment, bench.meter);
        assertThat(checking.propagate(bench.node("a"), bench.assign("a", 0), false))
                .isTrue();
        return bench;
    }

    /** Vertex 5 has the degree of a, but its neighbours are leaves. */
    @Test
    void degreeSequencesLookAtTheNeighbours() {
        Workbench bench = new Workbench("()--()--(a)--()--()", "0-1 1-2 2-3 3-4 5-6 5-7");
        assertThat(sequences(bench).filter(bench.model.shape.neighbours, bench.graph))
                .isTrue();
        assertThat(bench.domain("a")).containsExactly(2);
    }

    /** Vertices 4 and 5 are two steps from 0 by one path only. */
    @Test
    void pathCountsAskForAsManyCommonNeighbours() {
        Workbench bench = new Workbench(SQUARE, "0-1 1-2 2-3 3-0 1-4 3-5");
        assertThat(paths(bench).propagate(bench.node("a"), bench.assign("a", 0)))
                .isTrue();
        assertThat(bench.domain("c")).contains(2).doesNotContain(1, 3, 4, 5);
    }

    /** All degrees are 2, but no two vertices of the hexagon have two common neighbours. */
    @Test
    void supplementalDegreesSeeRingsOfFour() {
        Workbench bench = new Workbench(SQUARE, HEXAGON + " 6-7 7-8 8-9 9-6");
        assertThat(new SupplementalDegrees(bench.graph, paths(bench), sequences(bench), bench.meter).filter())
                .isTrue();
        assertThat(bench.domain("a")).containsExactly(6, 7, 8, 9);
    }

    @Test
    void distancesKeepFarNodesWithinReach() {
        Workbench bench = new Workbench("(a)--()--()--(d)", "0-1 1-2 2-3 3-4 4-5");
        Distances distances =
                new Distances(3, bench.model.shape, bench.graph, bench.domains, bench.assignment, bench.meter);
        distances.reset();
        assertThat(distances.propagate(bench.node("a"), bench.assign("a", 0))).isTrue();
        assertThat(bench.domain("d")).containsExactly(0, 1, 2, 3);
    }

    @Test
    void theCliqueFilterRemovesVerticesOfSmallerCliques() {
        Workbench bench = new Workbench(TRIANGLE + ", (a)--(leaf)", HEXAGON + " 0-2");
        assertThat(new CliqueFilter(bench.model.shape, bench.graph, bench.domains, bench.meter).filter(1_000_000))
                .isTrue();
        assertThat(bench.domain("a")).containsExactly(0, 1, 2);
        assertThat(bench.domain("leaf")).hasSize(6);
    }

    @Test
    void theCliqueShortcutKeepsOneCliqueOrRefutes() {
        Workbench bench = new Workbench(TRIANGLE, HEXAGON + " 0-2 3-5");
        assertThat(cliques(bench)).isTrue();
        assertThat(bench.domain("a")).isIn(List.of(0, 1, 2), List.of(3, 4, 5));
        assertThat(cliques(new Workbench(TRIANGLE, HEXAGON))).isFalse();
    }

    private static boolean cliques(Workbench bench) {
        CliqueShortcut shortcut = new CliqueShortcut(bench.model, bench.graph, bench.domains, bench.meter, true);
        shortcut.reset();
        return shortcut.propagate(1_000_000);
    }

    @Test
    void countingTakesAHallSetFromLargerDomains() {
        Workbench bench = withHallSet(0, 1, 2, 3);
        assertThat(counts(bench)).isTrue();
        assertThat(bench.domain("c")).containsExactly(2, 3);
        assertThat(counts(withHallSet(0, 1))).isFalse();
    }

    private static boolean counts(Workbench bench) {
        CountingAllDifferent counting =
                new CountingAllDifferent(bench.graph, bench.domains, bench.assignment, Justifier.NONE, bench.meter);
        counting.reset();
        return counting.propagate();
    }

    /** The smallest domain is outside the Hall set, which so hides from counting. */
    @Test
    void matchingRemovesEveryValueThatIsInNoMatching() {
        Workbench bench = new Workbench("(a), (b), (c), (d)", HEXAGON);
        bench.restrict("d", 2, 3);
        List.of("a", "b", "c").forEach(node -> bench.restrict(node, 0, 1, 2));
        assertThat(matches(bench)).isTrue();
        assertThat(bench.domain("d")).containsExactly(3);
        assertThat(matches(withHallSet(0, 1))).isFalse();
    }

    private static boolean matches(Workbench bench) {
        MatchingAllDifferent matching =
                new MatchingAllDifferent(bench.graph, bench.domains, bench.assignment, Justifier.NONE, bench.meter);
        matching.reset();
        return matching.propagate();
    }

    private static Workbench withHallSet(Integer... ofThird) {
        Workbench bench = new Workbench("(a), (b), (c)", HEXAGON);
        bench.restrict("a", 0, 1);
        bench.restrict("b", 0, 1);
        bench.restrict("c", ofThird);
        return bench;
    }

    /** Next to 0, both b and c could only take 1. */
    @Test
    void ladAsksForAMatchingOfTheNeighbours() {
        Workbench bench = new Workbench("(b)--(a)--(c)", "0-1 0-2 3-4 3-5");
        bench.restrict("b", 1, 4, 5);
        bench.restrict("c", 1, 4, 5);
        assertThat(lad(bench)).isTrue();
        assertThat(bench.domain("a")).containsExactly(3);
        assertThat(bench.domain("b")).containsExactly(4, 5);
    }

    @Test
    void ladMapsAnEdgeOnlyIntoAsManyTriangles() {
        Workbench bench = new Workbench(TRIANGLE, HEXAGON + " 6-7 7-8 8-6");
        assertThat(lad(bench)).isTrue();
        assertThat(bench.domain("a")).containsExactly(6, 7, 8);
    }

    private static boolean lad(Workbench bench) {
        bench.domains.removedValues().record(true);
        Lad lad = new Lad(bench.model, bench.graph, bench.rows, bench.domains, Justifier.NONE, bench.meter);
        lad.reset();
        return lad.propagate();
    }

    @Test
    void theAdaptiveSwitchDropsLadAndThenAllDifferent() {
        AdaptiveSwitch adaptive = new AdaptiveSwitch(new AdaptiveSwitch.Thresholds(4, 0.5, 0.5, 0));
        adaptive.reset();
        for (int failures = 1; failures <= 11; failures++) {
            adaptive.record(true);
            assertThat(adaptive.usesLad()).isEqualTo(failures < 5);
            assertThat(adaptive.usesAllDifferent()).isEqualTo(failures < 11);
        }
    }

    @Test
    void aConditionRejectsAVertexBeforeTheMatchIsWhole() {
        Workbench bench = new Workbench("(a), (b), (c) WHERE a.x + 2 < b.x", HEXAGON);
        CrossConditions conditions = new CrossConditions(bench.model, bench.assignment, bench.meter);
        bench.assign("a", 1);
        assertThat(bench.domain("b"))
                .filteredOn(id -> conditions.allow(bench.node("b"), bench.vertex(id)))
                .containsExactly(4, 5);
    }

    @Test
    void candidatesNeedACandidateNextToThem() {
        Workbench bench = new Workbench("({x: 0})--(b)--(c)", HEXAGON);
        assertThat(new CandidateFilter(bench.model, bench.target, bench.candidates, bench.meter).run())
                .isTrue();
        assertThat(bench.candidates("b")).containsExactly(1, 5);
        assertThat(bench.candidates("c")).containsExactly(0, 2, 4);
    }

    /** The ring could fold onto the path from 4 to 8, if two of its nodes shared a vertex. */
    @Test
    void refinedCandidatesNeedDifferentNeighbours() {
        Workbench bench = new Workbench(SQUARE, "0-1 1-2 2-3 3-0 4-5 5-6 6-7 7-8");
        CandidateFilter filter = new CandidateFilter(bench.model, bench.target, bench.candidates, bench.meter);
        assertThat(filter.run()).isTrue();
        assertThat(bench.candidates("a")).contains(6);
        assertThat(filter.refine()).isTrue();
        assertThat(bench.candidates("a")).containsExactly(0, 1, 2, 3);
    }

    /** So the propagators also have to be wired in. Degrees alone would leave each of these to the search. */
    @ParameterizedTest
    @CsvSource({"PATHLAD, 3", "PATHLAD_PLUS, 3", "GLASGOW, 3", "GLASGOW, 4"})
    void theNamedAlgorithmsRefuteARingInAHexagonWithoutSearch(Algorithm algorithm, int ring) {
        Count count = new Scan(
                        Workbench.graphOf(HEXAGON),
                        PatternText.parse(ring == 3 ? TRIANGLE : SQUARE),
                        new Options().algorithm(algorithm))
                .count();
        assertThat(count.matches()).isZero();
        assertThat(count.searchNodes()).isZero();
    }

    private static DegreeSequences sequences(Workbench bench) {
        return new DegreeSequences(bench.domains, Justifier.NONE, bench.meter);
    }

    private static PathCounts paths(Workbench bench) {
        PathCounts paths = new PathCounts(
                bench.model.shape, bench.graph, bench.domains, bench.assignment, Justifier.NONE, bench.meter);
        paths.reset();
        return paths;
    }
}

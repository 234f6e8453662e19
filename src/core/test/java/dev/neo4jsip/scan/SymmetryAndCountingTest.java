package dev.neo4jsip.scan;

import static dev.neo4jsip.testing.Shapes.falling;
import static org.assertj.core.api.Assertions.assertThat;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.pattern.text.PatternText;
import dev.neo4jsip.testing.PlainGraph;
import dev.neo4jsip.testing.Shapes;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Counts that nobody could list, and groups that nobody could write down. */
class SymmetryAndCountingTest {
    private static final GraphSet K8 = PlainGraph.toSet(List.of(PlainGraph.complete(8)));

    @Test
    void aStarIsCountedExactlyPastALongInWorkLinearInTheGraph() {
        Scan all = new Scan(star(1000), PatternText.parse("(c)" + ", (c)--()".repeat(30)), new Options());
        assertThat(all.count().matches()).isEqualTo(falling(1000, 30));
        assertThat(all.count().searchNodes()).isEqualTo(1);
        Scan once = new Scan(star(1000), PatternText.parse("(c)" + ", (c)--()".repeat(30)), new Options().unique(true));
        assertThat(once.count().matches()).isEqualTo(falling(1000, 30).divide(falling(30, 30)));
    }

    @Test
    void isolatedNodesAndLeavesShareTheVertices() {
        String leavesAndLoners = "(c)" + ", (c)--()".repeat(5) + ", ()".repeat(7);
        assertThat(new Scan(star(100), PatternText.parse(leavesAndLoners), new Options())
                        .count()
                        .matches())
                .isEqualTo(falling(100, 12));
        assertThat(new Scan(star(99), PatternText.parse("()" + ", ()".repeat(39)), new Options().unique(true))
                        .count()
                        .matches())
                .isEqualTo(falling(100, 40).divide(falling(40, 40)));
    }

    @Test
    void twinsBetweenTwoNodesAreCountedPastALong() {
        PlainGraph graph = PlainGraph.unlabelled(302);
        for (int middle = 2; middle < 302; middle++) {
            graph.join(0, middle);
            graph.join(middle, 1);
        }
        Scan scan = new Scan(
                PlainGraph.toSet(List.of(graph)),
                PatternText.parse("(s)" + ", (s)-->()-->(t)".repeat(14)),
                new Options().unique(true));
        assertThat(scan.count().matches()).isEqualTo(falling(300, 14).divide(falling(14, 14)));
    }

    @Test
    void anOrderedFanIsCountedPastALong() {
        PlainGraph star = PlainGraph.unlabelled(1);
        for (long leaf = 1; leaf <= 5000; leaf++) {
            star.vertices().add(new PlainGraph.Vertex(Set.of(), Map.of("x", leaf)));
            star.join(0, (int) leaf);
        }
        String fan = "(a)--(h)--(b), (c)--(h)--(d), (e)--(h)--(f), (h)--() WHERE a.x < b.x < c.x < d.x <= e.x < f.x";
        assertThat(new Scan(PlainGraph.toSet(List.of(star)), PatternText.parse(fan), new Options())
                        .count()
                        .matches())
                .isEqualTo(falling(5000, 7).divide(falling(6, 6)));
    }

    @Test
    void manyTwinsAreListedOnceWithoutDeadEnds() {
        Scan scan = new Scan(star(201), PatternText.parse("(c)" + ", (c)--()".repeat(200)), new Options().unique(true));
        assertThat(scan.matches().stream()).hasSize(201);
    }

    @Test
    void aRigidLookingRegularGraphIsItsOwnOnlyOccurrence() {
        PlainGraph petersen = PlainGraph.unlabelled(10);
        for (int i = 0; i < 5; i++) {
            petersen.join(i, (i + 1) % 5);
            petersen.join(i, i + 5);
            petersen.join(i + 5, (i + 2) % 5 + 5);
        }
        GraphSet graph = PlainGraph.toSet(List.of(petersen));
        assertThat(new Scan(graph, PatternText.parse(Shapes.textOf(petersen)), new Options()).matches().stream())
                .hasSize(120);
        assertThat(new Scan(graph, PatternText.parse(Shapes.textOf(petersen)), new Options().unique(true))
                        .matches().stream())
                .hasSize(1);
    }

    /** In a complete graph every mapping is a match, so the two counts differ by the number of automorphisms. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            (a)--(b)--(c)--(a), (d)--(e)--(f)--(g)--(d)                  ; 48
            (a)--(b)--(c)--(a) WHERE a <> b                              ; 2
            (a)--(b)--(c)--(a) WHERE a <> b AND c <> b AND a <> c        ; 6
            (a)--(b) WHERE a.x IS NULL                                   ; 1
            (a)--(b) WHERE a.x IS NULL AND b.x IS NULL                   ; 2
            (a)-[r]-(b)-[s]-(c) WHERE (r.x < s.x) IS NULL                ; 1
            (a)-[r]-(b)-[s]-(c) WHERE (r.x < s.x) IS NULL AND (r.x > s.x) IS NULL ; 2
            (a), (b), (c) WHERE NOT (a)-[:T]->(b)                        ; 1
            (a), (b), (c) WHERE NOT (a)-[:T]-(b)                         ; 2
            """)
    void automorphismsRespectConditions(String pattern, int automorphisms) {
        long all = new Scan(K8, PatternText.parse(pattern), new Options())
                .matches().stream().count();
        Scan unique = new Scan(K8, PatternText.parse(pattern), new Options().unique(true));
        assertThat(all).isPositive();
        assertThat(unique.matches().stream().count())
                .isEqualTo(all / automorphisms)
                .isEqualTo(unique.count().matches().longValue());
    }

    private static GraphSet star(int leaves) {
        PlainGraph star = PlainGraph.unlabelled(leaves + 1);
        IntStream.rangeClosed(1, leaves).forEach(leaf -> star.join(0, leaf));
        return PlainGraph.toSet(List.of(star));
    }
}
